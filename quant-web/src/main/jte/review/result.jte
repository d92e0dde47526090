@import org.quantlims.api.result.Flag
@import org.quantlims.api.result.Result
@import org.quantlims.internal.service.policy.ResultKey
@import org.quantlims.internal.service.store.ReviewEvent
@import org.quantlims.internal.service.workbench.ReviewedCause
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.DetailPane
@import org.quantlims.internal.web.review.ResultGrid
@import org.quantlims.internal.web.review.ReviewPage
@param Visit visit
@param DetailPane detail
!{Result result = detail.result();}
!{ResultKey key = new ResultKey(detail.sample(), detail.analyte());}
!{String state = result == null ? "excluded" : ResultGrid.stateOf(detail.open(), result);}
<div class="result ${state}">
<h2>${visit.plain(detail.sample())} <span class="soft">· ${visit.plain(detail.analyte())}</span></h2>
<p><output id="value">@if(result != null)${visit.value(result.reported() == null ? "" : result.reported())}@if(result.reported() != null) ${visit.plain(result.unit())}@endif@endif</output> <span class="badge ${state}">${visit.say("state." + state)}</span></p>
@if(result != null && result.conformity() != null && result.specification() != null)
<p id="conformity"><strong>${visit.say("conformity." + result.conformity().key())}</strong> <span class="soft">· ${ResultGrid.limits(visit, result.specification())}</span></p>
@endif
@for(ReviewEvent.Change change : detail.open().changes().stream().filter(any -> any.key().equals(key)).toList())
<p class="soft">${visit.say("result.was", visit.value(change.before()))}</p>
@endfor
!{ReviewEvent rejection = detail.open().review().rejection(key);}
@if(rejection != null)
<p>${visit.say("cause.verdict", visit.say("kind.REJECTED"), rejection.person(), visit.time(rejection.time()), rejection.reason())}</p>
@endif
</div>
@if(result != null)
<ul class="flags">
@for(ReviewedCause cause : detail.open().review().causesOf(key))
@if(detail.cause() == null || !detail.cause().id().equals(cause.id()))
<li>${cause.isAccepted() ? "✓" : cause.isFailure() ? "✕" : "▲"} <a href="${ReviewPage.link(visit, "cause", cause.id())}">${cause.cause().title()}</a></li>
@endif
@endfor
@for(Flag flag : result.flags())
@if(flag.severity() == Flag.Severity.NOTE)<li class="soft">${visit.plain(flag.message())}</li>@endif
@endfor
<li hx-boost="false"><a id="sample-pdf" href="${Visit.link("batch/" + detail.open().number() + "/pdf", "sample", result.sample())}">${visit.say("result.pdf")}</a></li>
@if(detail.open().sends() && result.sampleNamed())
<li><a href="${Visit.link("sample", "name", result.sample())}">${visit.say("result.inLims")}</a></li>
@endif
</ul>
@endif
