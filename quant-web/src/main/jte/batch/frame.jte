@import org.quantlims.internal.web.batch.BatchTabs
@import org.quantlims.internal.service.account.UserRole
@import org.quantlims.internal.service.store.Approval
@import org.quantlims.internal.service.workbench.Signing
@import gg.jte.Content
@import java.util.List
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
@param String tab
@param Content content
!{String home = "batch/" + open.number();}
@template.layout(visit = visit, title = visit.plain(open.batch().name()), kind = "batch " + tab, content = @`
<div class="heading">
<h1>${visit.plain(open.batch().name())}</h1>
<p class="facts">
@if(open.draft() == null)@template.batches.state(visit, open.summary())@endif
${visit.say("batch.number", open.number())}
@if(!open.revisions().isEmpty()) · ${visit.say("batch.revision", open.latest().number())}@endif
@if(open.computed().run() != null) · ${visit.say("batch.results", open.computed().reported().size(), open.computed().run().results().stream().filter(result -> result.preferred() && result.status().key().equals("ok")).count())}@endif
@for(Approval approval : Signing.standing(open)) · <strong class="signed">✓ ${visit.say("approve.signed", approval.person(), visit.time(approval.time()))}</strong>@endfor
@if(open.sends() && !open.sent()) · ${visit.say("batch.nothingSent")}@endif
</p>
<div class="actions">
@if(open.isEditable())
<form method="post" action="${home}/undo">
@template.batch.hidden(visit, open)
<button id="undo" disabled="${open.draft() == null}">${visit.say("draft.undo")}</button>
</form>
@endif
@if(open.computed().run() != null)
<details class="menu"><summary id="download" class="button${open.review().open().isEmpty() && !open.isUnsaved() ? " main" : ""}">${visit.say("download.title")}</summary>
<div class="card" hx-boost="false">
@for(String file : List.of("pdf", "report", "workbook", "zip"))
<a id="download-${file}" href="${home}/${file}"><strong>${visit.say("download." + file)}</strong><span class="soft">${visit.say("download." + file + ".help")}</span></a>
@endfor
</div></details>
@endif
@template.batch.approve(visit, open)
@if(!open.sent() && !open.summary().discarded() && visit.may(UserRole.ANALYST))
<details class="menu"><summary id="discard" class="button">${visit.say("batch.discard")}</summary>
<form class="card stack" method="post" action="${home}/discard">
@template.token(visit)
<label for="discard-reason">${visit.say("batch.discard.reason")}</label>
<input id="discard-reason" name="reason" required maxlength="${Visit.LONGEST_REASON}">
<button class="danger">${visit.say("batch.discard.go")}</button>
</form></details>
@endif
</div>
<nav class="tabs" aria-label="${visit.say("tab.all")}">
@for(String each : BatchTabs.of(open, tab))
<a id="tab-${each}" href="${home}${each.equals("review") ? "" : "/" + each}" aria-current="${each.equals(tab) ? "page" : "false"}">${visit.say("tab." + each)}</a>
@endfor
</nav>
</div>
${content}
@if(open.isUnsaved() && open.isEditable())
@template.batch.draft(visit, open)
@endif
`)
