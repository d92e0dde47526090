@import java.util.List
@import org.quantlims.internal.service.store.BatchSummary
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param List<BatchSummary> batches
<div class="scroll"><table class="data" id="batches">
<thead><tr><th class="n">${visit.say("column.number")}</th><th>${visit.say("column.batch")}</th><th>${visit.say("column.state")}</th><th class="n">${visit.say("column.results")}</th><th class="n wide">${visit.say("column.revision")}</th><th class="wide">${visit.say("column.time")}</th></tr></thead>
<tbody>
@for(BatchSummary one : batches)
<tr>
<td class="n">${one.batch().number()}</td>
<td class="long"><a href="batch/${one.batch().number()}">${visit.plain(one.batch().name())}</a>@if(one.batch().repeats() != null) <span class="soft">${visit.say("batch.repeatOf", one.batch().repeats())}</span>@endif</td>
<td>@template.batches.state(visit, one)</td>
<td class="n">${one.revision() == 0 ? "" : String.valueOf(one.results())}</td><td class="n wide">${one.revision() == 0 ? "" : String.valueOf(one.revision())}</td>
<td class="whole soft wide">${visit.time(one.batch().received())}</td>
</tr>
@endfor
</tbody>
</table></div>
