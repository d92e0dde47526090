@param ReportPage page
@template.part(page.origin.leftOut())
@template.settings(page.words.say("origin.method"), page.settings())
