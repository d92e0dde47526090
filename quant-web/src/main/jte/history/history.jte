@import org.quantlims.internal.service.store.Approval
@import org.quantlims.internal.service.workbench.Signing
@import org.quantlims.api.result.Flag
@import org.quantlims.internal.service.store.ReviewEvent
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
@template.batch.frame(visit = visit, open = open, tab = "history", content = @`
<div class="body" id="body" data-keep><ol class="card events" id="history" reversed>
@for(int i = open.approvals().size() - 1; i >= 0; i--)
!{Approval approval = open.approvals().get(i);}
<li><p><strong>${visit.say("history.signed", approval.version().revision())}</strong> <span class="soft">· ${visit.plain(approval.person())}, ${visit.time(approval.time())}</span></p>
<p>${visit.plain(approval.meaning())} @if(!Signing.standing(open).contains(approval))<strong>${visit.say("history.signedEarlier")}</strong>@endif</p>
<p class="soft">${visit.say("history.hashes", approval.recordSha256(), approval.decisionsSha256())}</p></li>
@endfor
@for(int i = open.events().size() - 1; i >= 0; i--)
!{ReviewEvent event = open.events().get(i);}
<li>
<p><strong>${event.kind() == ReviewEvent.Kind.REVISED ? visit.say("history.revision", event.revision()) : visit.say("kind." + event.kind())}</strong>
@if(event.cause() != null) · ${Flag.title(event.cause().code(), visit.language())} ${visit.plain(event.cause().sample())} ${visit.plain(event.cause().analyte())}@endif
<span class="soft">· ${visit.plain(event.person())}, ${visit.time(event.time())}</span></p>
<p>${visit.plain(event.reason())}</p>
@if(!event.results().isEmpty() || event.kind() == ReviewEvent.Kind.REVISED)
<details><summary>${visit.say(event.kind() == ReviewEvent.Kind.REVISED ? "draft.changed" : "causes.results", event.results().size())}</summary>
@template.batch.changes(visit, event.results())
</details>
@endif
</li>
@endfor
<li><p><strong>${visit.say("history.received")}</strong> <span class="soft">· ${!open.revisions().isEmpty() && open.revisions().get(0).author() != null ? visit.plain(open.revisions().get(0).author()) : visit.say("history.fromInbox")}, ${visit.time(open.batch().received())}</span></p>
<p>${visit.plain(open.batch().name())}</p></li>
</ol></div>
`)
