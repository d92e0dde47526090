@import java.util.Map
@import org.quantlims.internal.service.store.Item
@param Visit visit
@param BatchPage page
@param Cause cause
!{Item first = cause.first();}
!{int size = cause.items().size();}
!{int end = cause.from() + cause.listed().size();}
<section class="card" id="cause-${first.number()}">
<h2>${Cause.title(first).in(visit.language())}${page.analyte().isEmpty() ? "" : " · " + visit.plain(page.analyte())} <span class="soft">(${size})</span></h2>
@if(first.message() == null)
@template.why(visit, first, size > 1)
!{Map<String, Long> analytes = cause.byAnalyte();}
@if(analytes.size() > 1)
<p class="analytes"><span class="soft">${visit.say("cause.byAnalyte")}</span>
@for(Map.Entry<String, Long> analyte : analytes.entrySet())
<a href="${page.link(cause, analyte.getKey())}">${visit.plain(analyte.getKey())} (${analyte.getValue()})</a>
@endfor
</p>
@endif
@else
<p>${visit.say("messages." + first.stage().key() + ".help")}</p>
@endif
<div class="split">
@template.choices(visit, "/batch/" + page.number(), first.cause(), page.analyte(), String.valueOf(first.number()), cause.choices())
<div>
@if(first.message() == null)
@template.results(visit, cause.listed(), cause.changes(), true, page.oneCause() && size > 1)
@else
<table>
<thead><tr><th>${visit.say("column.message")}</th><th>${visit.say("column.destination")}</th><th>${visit.say("column.results")}</th><th>${visit.say("column.answer")}</th></tr></thead>
<tbody>
@for(Item item : cause.listed())
<tr><td class="whole"><a href="/item/${item.number()}">${visit.say("item.number", item.number())}</a></td><td class="whole">${item.destination()}</td><td>${visit.plain(item.summary())}</td><td>${visit.plain(item.note())}</td></tr>
@endfor
</tbody>
</table>
@endif
@if(cause.listed().size() < size)
<p class="pages">${visit.say("cause.listed", cause.from() + 1, end, size)}
@if(!page.oneCause())
<a href="${page.link(cause, 0)}">${visit.say("cause.all")}</a>
@else
@if(cause.from() > 0)
<a href="${page.link(cause, cause.from() - BatchPage.MANY)}">${visit.say("cause.previous")}</a>
@endif
@if(end < size)
<a href="${page.link(cause, end)}">${visit.say("cause.next")}</a>
@endif
@endif
</p>
@endif
</div>
</div>
</section>
