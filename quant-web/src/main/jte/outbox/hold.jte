@import org.quantlims.internal.service.policy.HoldReason
@import org.quantlims.internal.service.account.UserRole
@import java.util.Objects
@import org.quantlims.api.result.Flag
@import org.quantlims.internal.service.outbox.Decision
@import org.quantlims.internal.service.store.Item
@import org.quantlims.internal.service.workbench.Hold
@import org.quantlims.internal.service.workbench.HoldDecisions
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.outbox.HoldView
@param Visit visit
@param OpenBatch open
@param HoldView view
!{Hold hold = view.hold();}
<h2>${HoldView.title(visit, hold)}</h2>
@if(hold.first().stage() != Item.Stage.CLOSED)
@for(String words : HoldView.wordsOf(hold))
<p>${visit.say(words + ".help")}</p>
@endfor
@endif
@if(Hold.shownReasons(hold.first()).contains(HoldReason.CONTROL_RULE))
  <p><a href="quality">${visit.say("quality.title")}</a></p>
@endif
@if(hold.first().stage() == Item.Stage.HELD && hold.needsPerson() && hold.unblocked().size() < hold.items().size())
<p class="note">${open.draft() != null ? visit.say("hold.draft") : visit.say("hold.blocked", hold.items().size() - hold.unblocked().size())}</p>
@endif
@if(!visit.may(UserRole.APPROVER) && hold.first().stage() == Item.Stage.HELD && HoldDecisions.needsApprover(open, hold))
<p class="note">${visit.say("hold.needsApprover")}</p>
@endif
@if(!view.choices().isEmpty() && visit.may(UserRole.ANALYST))
<form class="decide" method="post" action="${view.action()}">
@template.token(visit)
<%-- Enter in the reason's field presses a form's first button, and must not release or withdraw anything. --%>
    <button hidden disabled></button>
    <input type="hidden" name="hold" value="${hold.id()}">
<input type="hidden" name="shown" value="${view.stamp()}">
<input id="reason" class="line" name="reason" required autocomplete="off" maxlength="${Visit.LONGEST_REASON}" placeholder="${visit.say("choice.reason")}" aria-label="${visit.say("choice.reason")}">
@for(Decision decision : view.choices())
!{int count = hold.takenBy(decision).size();}
<p class="choice line"><button id="${HoldView.key(decision)}" class="${decision == Decision.DISMISS || decision == Decision.WITHDRAW ? "danger" : ""}" name="decision" value="${HoldView.key(decision)}">${visit.say(view.wordsOf(decision))}${hold.items().size() > 1 ? " (" + count + ")" : ""}</button>
<span class="soft">${visit.say(view.helpOf(decision), HoldView.results(hold))}</span></p>
@endfor
</form>
@endif
<ul class="lines" id="lines">
@for(HoldDecisions.Line line : view.lines())
!{Item item = line.item();}
<li>
<a href="item/${item.number()}">${visit.plain(line.result().sample())}@if(!line.result().analyte().isEmpty()) · ${visit.plain(line.result().analyte())}@endif</a>
@if(!line.result().analyte().isEmpty())
<span class="values"><span class="soft">${item.destination()}:</span>
@if(line.now() != null)<span title="${visit.say("column.now")}">${visit.value(line.now().shown())}</span> → @endif
<strong>${HoldView.withdraws(item) ? visit.say("value.withdrawal") : visit.value(line.result().shown())}</strong></span>
@endif
@if(item.message() == null && !HoldView.withdraws(item))
@for(String code : line.result().concernCodes())<span class="line soft">▲ ${Flag.title(code, visit.language())}</span>@endfor
@if(line.dismissedBefore() != null)<span class="line">${visit.say("hold.dismissedBefore", line.dismissedBefore().person(), visit.time(line.dismissedBefore().time()), Objects.toString(line.dismissedBefore().reason(), "—"))}</span>@endif
@endif
@if(!HoldView.note(item).isEmpty() && line.result().equals(item.result()))<span class="line soft" lang="en">${visit.problem(HoldView.note(item))}</span>@endif
</li>
@endfor
</ul>
@if(HoldView.results(hold) > view.lines().size())
<p class="soft">${visit.say("changes.more", HoldView.results(hold) - view.lines().size())}</p>
@endif
