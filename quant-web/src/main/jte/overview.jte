@import java.util.List
@import org.quantlims.internal.service.ServiceStatus
@import org.quantlims.internal.service.outbox.Group
@import org.quantlims.internal.service.store.Item
@param Visit visit
@param ServiceStatus status
@param List<BatchLine> batches
@template.layout(visit = visit, title = visit.say("overview.title"), content = @`
<h1>${visit.say("overview.title")}</h1>
@for(String problem : status.problems())
<p class="notice failure">${visit.plain(problem)}</p>
@endfor
<ul class="counts">
@template.count(visit, "held", status.held(), "warning")
@template.count(visit, "refused", status.refused(), "failure")
@template.count(visit, "pending", status.pending(), "note")
!{long files = status.rejected().size() + status.waiting().stream().filter(ServiceStatus.Waiting::overdue).count();}
@template.count(visit, "files", new org.quantlims.internal.service.store.Items.Count(files, null), "failure")
</ul>
@if(status.held().count() + status.refused().count() == 0)
<p class="notice">${visit.say("overview.clear")}</p>
@endif
@if(!batches.isEmpty())
<section class="card">
<h2>${visit.say("overview.batches")}</h2>
<table id="batches">
<thead><tr><th>${visit.say("column.batch")}</th><th>${visit.say("column.why")}</th><th class="n">${visit.say("column.held")}</th><th class="n">${visit.say("column.refused")}</th><th class="n">${visit.say("column.pending")}</th></tr></thead>
<tbody>
@for(BatchLine batch : batches)
!{List<Group> causes = batch.causes();}
<tr>
<td><a href="/batch/${batch.origin().batch()}"><strong>${visit.say("batch.title", batch.origin().batch())}</strong></a><br><span class="soft">${batch.origin().archive()}</span></td>
<td>
@for(Group group : causes.subList(0, causes.size() > 6 ? 5 : causes.size()))
<div>${Cause.title(group.first()).in(visit.language())} <span class="soft">(${group.count()})</span></div>
@endfor
@if(causes.size() > 6)
<div class="soft">${visit.say("overview.more", causes.size() - 5)}</div>
@elseif(causes.isEmpty())
<span class="soft">${visit.say("overview.onItsWay")}</span>
@endif
</td>
<td class="n">${batch.count(Item.Stage.HELD)}</td><td class="n">${batch.count(Item.Stage.REFUSED)}</td><td class="n">${batch.count(Item.Stage.PENDING)}</td>
</tr>
@endfor
</tbody>
</table>
</section>
@endif
@template.status(visit, status)
`)
