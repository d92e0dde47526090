@import java.util.List
@import org.quantlims.internal.service.policy.ResultKey
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.service.workbench.ReviewedCause
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.DetailPane
@import org.quantlims.internal.web.review.ReviewPage
@param Visit visit
@param DetailPane detail
@param ReviewedCause reviewed
!{OpenBatch open = detail.open();}
!{List<ReviewedCause> kind = detail.ofSameKind();}
<h2>${reviewed.cause().title()} <span class="soft">· ${ReviewPage.subject(visit, reviewed.cause())}</span></h2>
<p id="cause-message">${visit.plain(reviewed.cause().message())}</p>
@if(open.isEditable() && reviewed.cause().code().equals("NO_CALIBRATION"))
<p class="buttons"><a id="to-injections" class="button main" href="batch/${open.number()}/injections">${visit.say("review.toInjections")}</a></p>
@endif
@if(open.isEditable() && reviewed.cause().code().equals("COLUMN_NOT_READ"))
<p class="buttons"><a id="to-columns" class="button main" href="batch/${open.number()}/columns">${visit.say("review.toColumns")}</a></p>
@endif
@if(reviewed.verdict() != null)
<p class="note ${reviewed.isAccepted() ? "done" : ""}">${visit.say("cause.verdict", visit.say("kind." + reviewed.verdict().kind()), reviewed.verdict().person(), visit.time(reviewed.verdict().time()), reviewed.verdict().reason())}</p>
@endif
@if(open.isEditable() && (reviewed.open() || (reviewed.verdict() != null && !open.sends())))
<form class="decide" method="post" action="batch/${open.number()}/decide">
@template.token(visit)
<input type="hidden" name="cause" value="${reviewed.id()}">
<input type="hidden" name="shown" value="${DetailPane.stamp(List.of(reviewed))}">
<input type="hidden" name="only" value="${visit.field("only")}">
<input type="hidden" name="from" value="${visit.field("from")}">
<input id="reason" name="reason" list="reasons" required autocomplete="off" maxlength="${Visit.LONGEST_REASON}" placeholder="${visit.say("cause.reason")}" aria-label="${visit.say("cause.reason")}">
<datalist id="reasons">@for(String reason : detail.recentReasons())<option value="${reason}"></option>@endfor</datalist>
@if(!reviewed.open())
<button id="reopen" name="decision" value="reopen">${visit.say("cause.reopen")}</button>
@else
@if(!reviewed.isFailure())
<button id="accept" name="decision" value="accept">${visit.say("cause.accept")}</button>
@endif
@if(reviewed.isFailure() || !reviewed.results().isEmpty())
<button id="reject" class="danger" name="decision" value="reject">${visit.say(reviewed.results().isEmpty() ? "cause.note" : "cause.reject")}</button>
@endif
@if(kind.size() > 1)
<label class="line"><input id="all" type="checkbox" name="all" value="${DetailPane.stamp(kind)}"> ${visit.say("cause.all", kind.size(), kind.stream().flatMap(cause -> cause.results().stream()).map(ResultKey::of).distinct().count())}</label>
@endif
<p class="soft line">${visit.say("cause.falls", reviewed.results().size())} ${visit.say(reviewed.isFailure() ? "cause.noAccept" : reviewed.cause().code().equals("OUT_OF_SPECIFICATION") ? "cause.confirms" : open.sends() ? "cause.releases" : "cause.mend")}</p>
@endif
</form>
@endif
