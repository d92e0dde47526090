@import java.util.List
@import org.quantlims.internal.service.outbox.SampleEvent
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.sample.PastDecisions
@param Visit visit
@param List<SampleEvent> events
@param PastDecisions past
@if(!events.isEmpty())
<section class="card">
<h2>${visit.say("tab.history")}</h2>
<div class="scroll"><table class="data" id="history">
<thead><tr><th>${visit.say("column.time")}</th><th>${visit.say("column.batch")}</th><th>${visit.say("column.destination")}</th><th>${visit.say("column.analyte")}</th><th class="n">${visit.say("column.result")}</th><th>${visit.say("column.outcome")}</th><td></td></tr></thead>
<tbody>
@for(SampleEvent event : events)
<%-- A withdrawal that is still held has not reached the LIMS: it waits for a person to do it there. --%>
!{boolean byHand = event.outcome().equals("withdrawn") && events.stream().anyMatch(other -> other.number() == event.number() && other.outcome().equals("held"));}
!{String outcome = byHand ? "byHand" : event.outcome();}
<tr>
<td class="whole">${visit.time(event.since())}</td><td><a href="batch/${event.batch()}">${event.batch()}</a></td><td>${event.destination()}</td><td>${visit.plain(event.analyte())}</td>
<td class="n">${visit.value(event.result())}</td>
<td><span class="badge ${outcome}">${visit.say("outcome." + outcome)}</span>@if(event.correction()) ${visit.say("sample.correction")}@endif</td>
<td class="whole"><a href="item/${event.number()}">${visit.say("item.number", event.number())}</a></td>
</tr>
@endfor
</tbody>
</table></div>
</section>
@endif
@if(!past.entries().isEmpty())
<section class="card">
<h2>${visit.say("sample.decisions")}</h2>
<div class="scroll"><table class="data">
<thead><tr><th>${visit.say("column.time")}</th><th>${visit.say("column.decision")}</th><th>${visit.say("column.result")}</th><th>${visit.say("column.person")}</th><th>${visit.say("column.reason")}</th><td></td></tr></thead>
<tbody>
@for(PastDecisions.Entry entry : past.entries())
<tr>
<td class="whole">${visit.time(entry.time())}</td><td>${visit.say("event." + entry.event())}</td>
<td>${entry.about().isEmpty() ? visit.say("item.message", entry.number()) : visit.plain(entry.about())}</td>
<td>${visit.plain(entry.person())}</td><td>${visit.plain(entry.reason())}</td>
<td class="whole"><a href="item/${entry.number()}">${visit.say("item.number", entry.number())}</a></td>
</tr>
@endfor
</tbody>
</table></div>
</section>
@endif
@if(!past.whole())
<p class="soft">${visit.say("sample.partial")}</p>
@endif
