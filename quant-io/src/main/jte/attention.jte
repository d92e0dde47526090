@param Page page
@param String title
<section id="attention">
<h2>${title}</h2>
@if(page.attention.problems.isEmpty())
<p>${page.words.say("page.attention.none")}</p>
@endif
@template.findings(page.attention.problems, page.words)
@if(!page.attention.notes.isEmpty())
<h3>${page.words.say("page.notes")}</h3>
@template.findings(page.attention.notes, page.words)
@endif
</section>
