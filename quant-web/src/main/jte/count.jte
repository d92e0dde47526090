@import org.quantlims.internal.service.ServiceStatus
@param Visit visit
@param String stage
@param org.quantlims.internal.service.store.Items.Count count
@param String tone
<li class="card ${count.count() > 0 ? tone : "note"}">${visit.say("count." + stage)}<br><strong>${count.count()}</strong>
@if(count.oldest() != null)
<span class="soft">${visit.say("count.oldest", visit.time(count.oldest()))}</span>
@endif
</li>
