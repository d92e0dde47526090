@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
@param boolean sheetAtFault
@template.batch.frame(visit = visit, open = open, tab = "injections", content = @`
<div class="body editor">
@template.injections.failure(visit, open)
@if(sheetAtFault)
@template.injections.wayOut(visit, open)
@endif
<p>${visit.say("sheet.unread")}@if(open.isEditable()) <a href="batch/${open.number()}/columns">${visit.say("review.toColumns")}</a>@endif</p>
</div>
`)
