@import org.quantlims.api.text.Messages
@import org.quantlims.internal.service.ServiceStatus
@import org.quantlims.internal.service.store.Batches
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param ServiceStatus status
!{int most = 20;}
@if(!status.rejected().isEmpty())
<section class="card">
<h2>${visit.say("status.rejected", status.rejected().size())}</h2>
<p class="soft">${visit.say("status.rejected.help")}</p>
<div class="scroll" tabindex="0"><table class="data">
<thead><tr><th>${visit.say("column.file")}</th><th>${visit.say("column.why")}</th><th>${visit.say("column.time")}</th></tr></thead>
<tbody>
@for(ServiceStatus.Rejected drop : status.rejected().stream().limit(most).toList())
<tr><td>${visit.plain(drop.name())}</td><td>${visit.problem(drop.reason().strip())}</td><td class="whole">${visit.time(drop.since())}</td></tr>
@endfor
</tbody>
</table></div>
</section>
@endif
@if(!status.waiting().isEmpty())
<section class="card">
<h2>${visit.say("status.waiting", status.waiting().size())}</h2>
<div class="scroll" tabindex="0"><table class="data">
<thead><tr><th>${visit.say("column.file")}</th><th>${visit.say("column.inbox")}</th><th>${visit.say("column.awaits")}</th><th>${visit.say("column.since")}</th></tr></thead>
<tbody>
@for(ServiceStatus.Waiting drop : status.waiting().stream().limit(most).toList())
<tr><td>${visit.plain(drop.name())}</td><td>${visit.plain(drop.inbox())}</td>
<td>${visit.say("awaited." + drop.awaited())}@if(drop.overdue()) <span class="badge warning">${visit.say("status.overdue")}</span>@endif</td>
<td class="whole">${visit.time(drop.since())}</td></tr>
@endfor
</tbody>
</table></div>
</section>
@endif
<section class="card">
<h2>${visit.say("status.service")}</h2>
@for(var problem : status.problems())
<p class="note warning">${visit.problem(problem.in(visit.language()))}</p>
@endfor
<p>${visit.say("status.lastLook", visit.time(status.lastLook()))}</p>
@if(!status.destinations().isEmpty())
<div class="scroll" tabindex="0"><table class="data">
<thead><tr><th>${visit.say("column.destination")}</th><th>${visit.say("column.address")}</th><th>${visit.say("column.answer")}</th><th>${visit.say("column.time")}</th></tr></thead>
<tbody>
@for(ServiceStatus.Receiver to : status.destinations())
<tr><td>${to.name()}</td><td>${visit.plain(to.address())}</td>
<td>
@if(to.kind() == null)
<span class="soft">${visit.say("answer.none")}</span>
@else
<span class="badge ${to.kind().name().equals("ACCEPTED") ? "ok" : "failure"}">${visit.say("answer." + to.kind())}</span> ${to.answer() == null ? "" : visit.problem(to.answer())}
@endif
</td>
<td class="whole">${visit.time(to.time())}</td></tr>
@endfor
</tbody>
</table></div>
@endif
@if(!status.notSent().isEmpty())
<p>${visit.plain(visit.say("status.notSent", Messages.listed(status.notSent().stream().map(Batches.BatchSample::sample).distinct().toList())))}</p>
@endif
</section>
