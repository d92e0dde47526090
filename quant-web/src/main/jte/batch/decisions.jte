@import org.quantlims.internal.web.batch.DownloadActions
@import org.quantlims.internal.service.store.Approval
@import org.quantlims.internal.service.workbench.Signing
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.service.workbench.ReviewedCause
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.ReviewPage
@param Visit visit
@param OpenBatch open
<%-- This stands within the engine's report, and uses that report's styles. --%>
!{var rejected = open.computed().reported().entrySet().stream().filter(result -> open.review().rejection(result.getKey()) != null).toList();}
!{var decided = open.review().causes().stream().filter(cause -> cause.verdict() != null).toList();}
<section id="decisions">
<h2>${visit.say("decisions.title")}</h2>
<p>${visit.say("batch.number", open.number())} · ${open.isUnsaved() ? visit.say("decisions.draft") : visit.say("batch.revision", open.latest().number())}. ${visit.say("decisions.counts", open.review().open().size(), decided.size(), rejected.size())}</p>
@if(open.summary().discarded())
    <h3>${visit.say("decisions.discarded")}</h3>
  @endif
  @for(Approval approval : Signing.standing(open))
<p><strong>${visit.say("approve.signed", approval.person(), visit.time(approval.time()))}</strong>: ${visit.plain(approval.meaning())} ${approval.passwordAsked() ? "" : visit.say("approve.noPassword")} ${visit.say("history.hashes", approval.recordSha256(), approval.decisionsSha256())}</p>
@endfor
@if(Signing.standing(open).isEmpty())
<p><strong>${visit.say("decisions.unsigned")}</strong></p>
@endif
@for(var event : open.releasedRules())
    <p>${DownloadActions.releasedRule(visit, event)}</p>
  @endfor
  @if(!decided.isEmpty())
<table>
<thead><tr><th>${visit.say("column.cause")}</th><th>${visit.say("column.of")}</th><th>${visit.say("column.decision")}</th><th>${visit.say("column.reason")}</th><th>${visit.say("column.person")}</th></tr></thead>
<tbody>
@for(ReviewedCause cause : decided)
<tr class="${cause.isAccepted() ? "" : "failed"}"><td>${cause.cause().title()}</td><td>${ReviewPage.subject(visit, cause.cause())}</td><td>${visit.say("kind." + cause.verdict().kind())}</td><td class="long">${visit.plain(cause.verdict().reason())}</td><td>${visit.plain(cause.verdict().person())}, ${visit.time(cause.verdict().time())}</td></tr>
@endfor
</tbody>
</table>
@endif
@if(!rejected.isEmpty())
<h3>${visit.say("decisions.rejected")}</h3>
<table><tbody>
@for(var analyte : rejected.stream().map(result -> result.getKey().analyte()).distinct().toList())
<tr class="failed"><td>${visit.plain(analyte)}</td><td class="long">${visit.plain(String.join(", ", rejected.stream().filter(result -> result.getKey().analyte().equals(analyte)).map(result -> result.getKey().sample()).toList()))}</td></tr>
@endfor
</tbody></table>
@endif
</section>
