@import org.quantlims.internal.service.store.BatchSummary
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param BatchSummary batch
!{String state = batch.discarded() ? "discarded" : batch.state().key();}
<span class="badge ${state}">${visit.say("batchState." + state)}</span>
