@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.sample.SamplePage
@param Visit visit
@param SamplePage page
!{String title = page.name().isEmpty() ? visit.say("search.title", page.typed()) : visit.say("sample.title", page.name());}
@template.layout(visit = visit, title = title, kind = "plain narrow", content = @`
<h1>${title}</h1>
@if(page.samples().isEmpty() && page.batches().isEmpty() && page.events().isEmpty())
<p class="note">${visit.say("search.none")}</p>
@endif
@if(!page.name().isEmpty())
<section class="card">
<h2>${visit.say("column.now")}</h2>
@if(page.has().isEmpty())
<p class="soft">${visit.say("value.none")}</p>
@else
<div class="scroll" tabindex="0"><table class="data" id="has">
<thead><tr><th>${visit.say("column.destination")}</th><th>${visit.say("column.analyte")}</th><th class="n">${visit.say("column.result")}</th><th>${visit.say("column.outcome")}</th></tr></thead>
<tbody>
@for(SamplePage.Delivered has : page.has())
<tr><td>${has.destination()}</td><td>${visit.plain(has.entry().analyte())}</td><td class="n">${visit.value(has.entry().figures().shown())}</td>
<td><span class="badge ${has.outcome()}">${visit.say("outcome." + has.outcome())}</span>@if(has.entry().standing().name().equals("PRELIMINARY")) ${visit.say("sample.preliminary")}@endif</td></tr>
@endfor
</tbody>
</table></div>
@endif
</section>
@template.sample.events(visit, page.events(), page.past())
@endif
@if(!page.samples().isEmpty())
<section class="card">
<h2>${visit.say("column.samples")}</h2>
<div class="scroll"><table class="data" id="samples">
<thead><tr><th>${visit.say("column.sample")}</th><th>${visit.say("column.batch")}</th><th>${visit.say("column.state")}</th><th class="wide">${visit.say("column.time")}</th></tr></thead>
<tbody>
@for(SamplePage.Found found : page.samples())
<tr><td class="long"><a href="${Visit.link("sample", "name", found.sample())}">${visit.plain(found.sample())}</a></td>
<td class="long"><a href="${Visit.link("batch/" + found.batch().batch().number(), "sample", found.sample())}">${found.batch().batch().number()} · ${visit.plain(found.batch().batch().name())}</a></td>
<td>@template.batches.state(visit, found.batch())</td><td class="whole soft wide">${visit.time(found.batch().batch().received())}</td></tr>
@endfor
</tbody>
</table></div>
</section>
@endif
@if(!page.batches().isEmpty())
<section class="card">
<h2>${visit.say("batches.title")}</h2>
@template.batches.list(visit, page.batches())
</section>
@endif
`)
