@import java.util.List
@import java.util.Objects
@import org.quantlims.internal.service.store.ReviewEvent
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param List<ReviewEvent.Change> changes
!{boolean differ = changes.stream().anyMatch(change -> !Objects.equals(change.before(), change.after()));}
@if(changes.isEmpty())
<p class="soft">${visit.say("changes.none")}</p>
@else
<div class="scroll" tabindex="0"><table class="data">
<thead><tr><th>${visit.say("column.sample")}</th><th>${visit.say("column.analyte")}</th>@if(differ)<th class="n">${visit.say("column.before")}</th>@endif<th class="n">${visit.say(differ ? "column.after" : "column.result")}</th></tr></thead>
<tbody>
@for(ReviewEvent.Change change : changes.subList(0, Math.min(200, changes.size())))
<tr><td class="long">${visit.plain(change.sample())}</td><td class="long">${visit.plain(change.analyte())}</td>@if(differ)<td class="n">${visit.value(change.before())}</td>@endif<td class="n">${visit.value(change.after())}</td></tr>
@endfor
</tbody>
</table></div>
@if(changes.size() > 200)
<p class="soft">${visit.say("changes.more", changes.size() - 200)}</p>
@endif
@endif
