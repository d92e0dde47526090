@import org.quantlims.internal.service.config.ApprovalRule
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.service.workbench.Signing
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
!{Signing.Obstacle obstacle = Signing.obstacle(open);}
@if(obstacle != Signing.Obstacle.ROLE && obstacle != Signing.Obstacle.NO_RESULTS && obstacle != Signing.Obstacle.SIGNED)
<details class="menu"><summary id="approve" class="button${obstacle == null && open.rule() != ApprovalRule.NONE ? " main" : ""}">${visit.say("approve.title")}</summary>
@if(obstacle != null)
<div class="card"><p class="note">${visit.say("obstacle." + obstacle)}</p></div>
@else
<form class="card stack" method="post" action="batch/${open.number()}/approve">
@template.batch.hidden(visit, open)
<input type="hidden" name="shown" value="${Signing.decisionsSha256(open.events())}">
<p><strong>${visit.say("approve.meaning")}</strong></p>
<p class="soft">${visit.say("approve.as", visit.user(), open.latest().number())} ${visit.site().isLocal() ? visit.say("approve.noPassword") : open.sends() ? visit.say("approve.sends") : ""}</p>
@if(!visit.site().isLocal())
<label for="approve-password">${visit.say("login.password")}</label>
<input id="approve-password" name="password" type="password" required autocomplete="off">
@endif
<button id="sign" class="main">${visit.say("approve.sign")}</button>
</form>
@endif
</details>
@endif
