@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.batch.OpenBatches
@param Visit visit
@param OpenBatch open
!{String failure = OpenBatches.failure(visit, open);}
@if(!failure.isEmpty())
<p class="note failure" id="failure"><strong>${visit.say("editor.failing")}</strong> ${failure}</p>
@endif
