@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.batch.OpenBatches
@import java.util.stream.Collectors
@import java.util.stream.Stream
@param Visit visit
@param OpenBatch open
<%-- Advice that names an option of the command line is of no use here. --%>
!{String failure = Stream.of(OpenBatches.failure(visit, open).split("(?<=\\.) ")).filter(sentence -> !sentence.matches(".* --[a-z].*")).collect(Collectors.joining(" "));}
@if(!failure.isEmpty())
<p class="note failure" id="failure"><strong>${visit.say("editor.failing")}</strong> ${failure}</p>
@endif
