@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
<form class="note way" method="post" action="batch/${open.number()}/sheet">
@template.batch.hidden(visit, open)
<span>${visit.say("sheet.atFault")}</span> <button id="empty-sheet" disabled="${!open.isEditable()}">${visit.say("sheet.atFault.go")}</button>
</form>
