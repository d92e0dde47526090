@import org.quantlims.cli.internal.service.ServiceStatus
@param Visit visit
@param String stage
@param ServiceStatus.Count count
@param String tone
<li class="card ${count.count() > 0 ? tone : "note"}"><strong>${count.count()}</strong> ${visit.say("count." + stage)}
@if(count.oldest() != null)
<br><span class="soft">${visit.say("count.oldest", visit.time(count.oldest()))}</span>
@endif
</li>
