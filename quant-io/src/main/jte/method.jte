@param ReportPage page
@template.part(page.origin.leftOut())
@template.settings(page.words.say("origin.method"), ProvenanceParts.settings(page.run))
