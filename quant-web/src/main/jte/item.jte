@import java.util.List
@import org.quantlims.api.result.Flag
@import org.quantlims.internal.service.store.Item
@param Visit visit
@param ItemPage page
!{Item item = page.item();}
!{String title = item.message() == null ? visit.plain(page.result().sample() + " · " + page.result().analyte()) : visit.say("item.message", item.number());}
@template.layout(visit = visit, title = title, content = @`
<nav><a href="/">${visit.say("overview.title")}</a> › <a href="/batch/${item.origin().batch()}">${visit.say("batch.title", item.origin().batch())}</a></nav>
<h1>${title} <span class="badge ${item.stage().key()}">${visit.say("outcome." + item.stage().key())}</span>
<span class="soft">${item.message() == null ? visit.say("item.number", item.number()) : item.messageId()} · ${visit.time(item.since())}</span>
@if(page.hasReport())
<a href="/item/${item.number()}/report" target="_blank">${visit.say("batch.report")}</a>
@endif
</h1>
<div class="card split">
@template.choices(visit, "/item/" + item.number(), "", "", "item", page.choices())
<div>
@template.results(visit, List.of(item), page.listed(), false, false)
@if(page.changes().size() > BatchPage.MANY)
<p>${visit.say("cause.listed", 1, BatchPage.MANY, page.changes().size())}</p>
@endif
@if(item.stage() == Item.Stage.HELD)
<h2>${visit.say("item.why")}</h2>
@template.why(visit, item, false)
@for(Flag flag : page.result().flags())
@if(flag.severity() == Flag.Severity.NOTE)
<p class="flag note"><code>${flag.code()}</code> ${visit.plain(flag.message())}</p>
@endif
@endfor
@elseif(!item.note().isEmpty())
<p>${visit.say(item.stage() == Item.Stage.CLOSED ? "item.note" : "item.answer")} ${visit.plain(item.note())}</p>
@endif
@if(item.message() != null)
<details>
<summary>${visit.say("item.bytes")}</summary>
<div class="bytes">
@for(String line : page.lines())
<div>${visit.plain(line)}</div>
@endfor
</div>
</details>
@endif
@if(!page.hasReport())
<p class="soft">${visit.say("archive.none", item.origin().archive())}</p>
@elseif(item.message() == null)
<iframe src="/item/${item.number()}/plots" title="${visit.say("item.plots")}" sandbox></iframe>
@endif
</div>
</div>
`)
