@import java.util.List
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.service.workbench.OrderOverview
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
@param List<OrderOverview.Line> lines
<div class="scroll" tabindex="0"><table class="data">
<thead><tr><th>${visit.say("column.sample")}</th><th>${visit.say("column.test")}</th><th>${visit.say("column.state")}</th><th>${visit.say("column.order")}</th><th>${visit.say("column.patient")}</th><th>${visit.say("column.collected")}</th></tr></thead>
<tbody>
@for(OrderOverview.Line line : lines)
<tr><td><a href="${Visit.link("batch/" + open.number(), "sample", line.sample())}">${visit.plain(line.sample())}</a></td>
<td>${visit.plain(line.test())}</td>
<td><span class="badge ${line.standing().needsLook() ? "warning" : line.standing() == OrderOverview.Standing.MEASURED ? "ok" : ""}">${visit.say("order." + line.standing())}</span></td>
@if(line.order() == null)
<td></td><td></td><td></td>
@else
<td>${visit.plain(line.order().order())}</td><td>${visit.plain(line.order().patient())}</td><td class="whole">${visit.plain(line.order().collected()).replace('T', ' ')}</td>
@endif
</tr>
@endfor
</tbody>
</table></div>
