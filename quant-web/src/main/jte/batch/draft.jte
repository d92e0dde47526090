@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
!{String home = "batch/" + open.number();}
<section class="draft" id="draft" aria-label="${visit.say("draft.title")}">
<details class="menu up">
<summary><strong>${visit.say(open.draft() == null ? "draft.otherRelease" : "draft.title")}</strong> ${visit.say("draft.changed", open.changes().size())}</summary>
<div class="card">@template.batch.changes(visit, open.changes())</div>
</details>
@if(open.isOvertaken())
<form method="post" action="${home}/carry">
@template.batch.hidden(visit, open)
<span>${visit.say("draft.overtaken", String.valueOf(open.latest().author()), open.latest().number())}</span>
<button id="carry">${visit.say("draft.carry", open.latest().number())}</button>
</form>
@endif
<form class="grow" method="post" action="${home}/save">
@template.batch.hidden(visit, open)
<input id="save-reason" name="reason" data-remember required maxlength="${Visit.LONGEST_REASON}" placeholder="${visit.say("draft.reason")}" aria-label="${visit.say("draft.reason")}">
<button id="save" class="main" disabled="${open.computed().run() == null}">${visit.say("draft.save", open.latest().number() + 1)}</button>
</form>
@if(open.draft() != null)
<form method="post" action="${home}/drop">
@template.batch.hidden(visit, open)
<button id="drop">${visit.say("draft.drop")}</button>
</form>
@endif
</section>
