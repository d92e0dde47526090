@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.batch.OpenBatches
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.ReviewPage
@param Visit visit
@param ReviewPage page
!{OpenBatch open = page.open();}
!{String home = "batch/" + open.number();}
!{String failure = OpenBatches.failure(visit, open);}
@template.batch.frame(visit = visit, open = open, tab = "review", content = @`
@if(page.offersVendorSetup() || page.reapplicable())
!{String offer = page.reapplicable() ? "reapply" : "vendor";}
<form class="offer" method="post" action="${home}/${offer}">
@template.batch.hidden(visit, open)
<span>${visit.say("offer." + offer)}</span> <button id="${offer}">${visit.say("offer." + offer + ".go")}</button>
</form>
@endif
<div class="panes${page.grid() == null ? " bare" : ""}">
@if(page.grid() != null || !page.holds().isEmpty())
@template.review.causes(visit, page)
@endif
@if(page.grid() != null)
@template.review.grid(visit, page.grid())
@endif
<section id="detail" class="pane" hx-sync="this:replace" hx-disinherit="hx-sync" tabindex="-1" aria-label="${visit.say("review.detail")}">
@if(!failure.isEmpty())
<h2>${visit.say("review.unreadable")}</h2>
<p class="note failure" id="failure">${failure}</p>
@if(open.isEditable())
<p class="soft">${visit.say("review.unreadable.kept")}</p>
<p class="buttons">
@if(open.computed().peaks() == null)
<a class="button main" href="${home}/columns">${visit.say("review.toColumns")}</a>
@else
<a class="button main" href="${home}/injections">${visit.say("review.toInjections")}</a>
@endif
<a class="button" href="${home}/method">${visit.say("review.toMethod")}</a>
</p>
@elseif(open.revisions().isEmpty())
<p class="soft">${visit.say("review.rejectedDrop")}</p>
@endif
@elseif(open.batch().repeats() != null)
<p class="note">${visit.say("review.repeat")} <a href="batch/${open.batch().repeats()}">${visit.say("batch.number", open.batch().repeats())}</a></p>
@endif
@if(page.hold() != null)
@template.outbox.hold(visit, open, page.hold())
@elseif(page.detail() != null)
@template.review.detail(visit, page.detail())
@endif
</section>
</div>
`)
