@param Visit visit
@param BatchPage page
!{String title = visit.say("batch.title", page.number());}
@template.layout(visit = visit, title = title, content = @`
<nav><a href="/">${visit.say("overview.title")}</a>@if(page.oneCause()) › <a href="/batch/${page.number()}">${title}</a>@endif</nav>
<h1>${title} <span class="soft">${page.example().origin().archive()}</span>
@if(page.hasReport())
<a href="/item/${page.example().number()}/report" target="_blank">${visit.say("batch.report")}</a>
@endif
</h1>
@if(page.causes().size() > 1)
<table class="card" id="causes">
<thead><tr><th>${visit.say("column.cause")}</th><th class="n">${visit.say("column.count")}</th><th class="n">${visit.say("column.samples")}</th><th>${visit.say("column.analytes")}</th></tr></thead>
<tbody>
@for(Cause cause : page.causes())
<tr><td><a href="#cause-${cause.first().number()}">${Cause.title(cause.first()).in(visit.language())}</a></td><td class="n">${cause.items().size()}</td><td class="n">${cause.samples()}</td><td>${visit.plain(cause.analytes().in(visit.language()))}</td></tr>
@endfor
</tbody>
</table>
@endif
@for(Cause cause : page.causes())
@template.cause(visit, page, cause)
@endfor
@if(!page.choices().isEmpty())
<details class="card" id="whole">
<summary>${visit.say("batch.whole")}</summary>
<p>${visit.say("batch.whole.help")}</p>
@template.choices(visit, "/batch/" + page.number(), "", "", "batch", page.choices())
</details>
@endif
`)
