@import org.quantlims.internal.service.store.ReviewEvent
@import org.quantlims.api.result.Result
@import java.util.List
@import org.quantlims.internal.service.workbench.Hold
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.service.workbench.ReviewedCause
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.outbox.HoldView
@import org.quantlims.internal.web.review.ReviewPage
@param Visit visit
@param ReviewPage page
!{OpenBatch open = page.open();}
!{var kinds = ReviewPage.kinds(open);}
!{var decided = page.decided();}
<nav id="causes" class="pane" data-keep aria-label="${visit.say("causes.title")}">
@if(page.grid() != null)
<h2 id="to-decide">${visit.say("causes.open", open.review().open().size())}</h2>
@if(kinds.isEmpty() && page.holds().stream().noneMatch(Hold::needsPerson))
<p class="note done">✓ ${visit.say(open.review().causes().isEmpty() && open.releasedRules().isEmpty() ? "causes.none" : "causes.allDecided")}</p>
@endif
@endif
@for(List<ReviewedCause> kind : kinds)
!{ReviewedCause first = kind.get(0);}
!{String tone = first.isFailure() ? "failure" : "warning";}
!{boolean unfolded = kind.stream().anyMatch(page::isShown);}
<div class="kind ${tone}">
<a class="title" href="${ReviewPage.link(visit, "cause", first.id())}" aria-current="${String.valueOf(kind.size() == 1 && unfolded)}"><strong><span role="img" aria-label="${visit.say("state." + (first.isFailure() ? "failed" : "warning"))}">${first.isFailure() ? "✕" : "▲"}</span> ${first.cause().title()}</strong>
<span class="soft">@if(kind.size() == 1)${ReviewPage.subject(visit, first.cause())} · ${visit.say("causes.results", first.results().size())}@else${visit.say("causes.count", kind.size())}@endif</span></a>
@if(kind.size() > 1 && unfolded)
@for(ReviewedCause cause : kind.stream().limit(300).toList())
<a class="one" href="${ReviewPage.link(visit, "cause", cause.id())}" aria-current="${String.valueOf(page.isShown(cause))}"><span>${ReviewPage.subject(visit, cause.cause())}</span><span class="soft">${cause.results().size()}</span></a>
@endfor
@endif
</div>
@endfor
@if(!page.holds().isEmpty())
<h2>${visit.say("causes.delivery")}</h2>
@for(Hold hold : page.holds())
<div class="kind ${hold.needsPerson() ? "warning" : "quiet"}">
<a class="title" href="${ReviewPage.link(visit, "hold", hold.id())}" aria-current="${String.valueOf(page.hold() != null && page.hold().hold().id().equals(hold.id()))}"><strong>${HoldView.title(visit, hold)}</strong><span class="soft">${visit.say("causes.results", HoldView.results(hold))}</span></a>
</div>
@endfor
@endif
@if(!page.interventions().isEmpty())
    <h2>${visit.say("tab.history")}</h2>
    @for(ReviewEvent event : page.interventions())
      <div class="kind quiet">
        <a class="title" href="batch/${open.number()}/history"><strong>@if(event.cause() == null)${visit.say("history.revision", event.revision())}@else${visit.say("reason.control-rule")} · ${visit.plain(event.cause().analyte())}@endif</strong>
          <span class="soft">${visit.plain(event.person())}: ${visit.plain(event.reason())}</span></a>
      </div>
    @endfor
  @endif
  @if(!decided.isEmpty())
<details open="${decided.size() <= 8 || decided.stream().anyMatch(page::isShown)}">
<summary><h2>${visit.say("causes.decided", decided.size())}</h2></summary>
@for(ReviewedCause cause : decided.stream().limit(500).toList())
<div class="kind ${cause.isAccepted() ? "done" : "quiet"}">
<a class="title" href="${ReviewPage.link(visit, "cause", cause.id())}" aria-current="${String.valueOf(page.isShown(cause))}"><strong>${cause.cause().title()}</strong>
<span class="soft">${ReviewPage.subject(visit, cause.cause())} · @if(cause.verdict() != null)${visit.say("kind." + cause.verdict().kind())}: ${visit.plain(cause.verdict().reason())}@else${visit.say(cause.cause().detail().results().stream().noneMatch(Result::preferred) ? "causes.answered" : cause.results().isEmpty() ? "causes.allRejected" : "causes.notHeld")}@endif</span></a>
</div>
@endfor
</details>
@endif
</nav>
