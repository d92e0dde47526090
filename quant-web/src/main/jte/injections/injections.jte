@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@import java.util.List
@import org.quantlims.api.batch.Batch
@import org.quantlims.api.batch.Column
@import org.quantlims.api.batch.Role
@import org.quantlims.internal.web.injections.SheetGrid
@param Visit visit
@param OpenBatch open
@param SheetGrid grid
@param List<Batch.Warning> warnings
!{String home = "batch/" + open.number();}
@template.batch.frame(visit = visit, open = open, tab = "injections", content = @`
<div class="body editor">
@template.injections.failure(visit, open)
@if(!warnings.isEmpty() && open.isEditable())
<form class="note warning" id="sheet-warnings" method="post" action="${home}/sheet">
@template.batch.hidden(visit, open)
<strong>${visit.say("sheet.warned")}</strong>
<ul>
@for(Batch.Warning warning : warnings.subList(0, Math.min(20, warnings.size())))
<li>${visit.plain(warning.message().in(visit.language()))}</li>
@endfor
@if(warnings.size() > 20)
<li>${visit.say("sheet.warned.more", warnings.size() - 20)}</li>
@endif
</ul>
<p class="buttons"><a class="button" href="${home}/columns">${visit.say("review.toColumns")}</a> <button id="give-up">${visit.say("sheet.warned.go")}</button></p>
</form>
@endif
<form class="card sheet" id="sheet" method="post" action="${home}/injections" autocomplete="off" data-unapplied="${visit.say("editor.unapplied")}" data-overflow="${visit.say("sheet.overflow")}">
@template.batch.hidden(visit, open)
<input type="hidden" name="analyte" value="${grid.analyte()}">
<input type="hidden" name="page" value="${grid.page()}">
<div class="tools">
<button id="apply" class="main" disabled="${!open.isEditable()}">${visit.say("editor.apply")}</button>
<button id="fill" type="button" disabled="${!open.isEditable()}" aria-keyshortcuts="Control+D">${visit.say("sheet.fill")}</button>
@if(!grid.analytes().isEmpty() && open.isEditable())
<label>${visit.say("sheet.analyte")}
<select id="show" name="show" data-submits="apply">
<option value="">${visit.say("editor.allAnalytes")}</option>
@for(String analyte : grid.analytes())
<option value="${analyte}" selected="${analyte.equals(grid.analyte())}">${visit.plain(analyte)}</option>
@endfor
</select></label>
@endif
@if(grid.pages() > 1)
<span class="pages">
@for(int step : List.of(-1, 1))
@if(open.isEditable())
<button id="turn${step}" name="to" value="${grid.page() + step}" disabled="${grid.page() + step < 1 || grid.page() + step > grid.pages()}">${visit.say(step < 0 ? "sheet.previous" : "sheet.next")}</button>
@else
<a href="${home}/injections?page=${Math.max(1, grid.page() + step)}">${visit.say(step < 0 ? "sheet.previous" : "sheet.next")}</a>
@endif
@endfor
${visit.say("sheet.rows", grid.first() + 1, grid.end(), grid.injections().size())}
</span>
@endif
</div>
<p class="soft help">${visit.say("sheet.help")}@if(!grid.analytes().isEmpty() && grid.differsByAnalyte(visit)) ${visit.say("sheet.help.differs")}@endif</p>
<div class="scroll" id="sheet-rows" data-keep>
<table class="cells" aria-label="${visit.say("tab.injections")}">
<thead><tr><th scope="col">${visit.say("column.injection")}</th>
@for(Column column : grid.columns())
<th scope="col" class="${column.isNumeric() ? "n" : column.key()}">${visit.say("sheet." + column.key())}<span>${grid.subheading(visit, column)}</span></th>
@endfor
</tr></thead>
<tbody>
@for(int row = grid.first(); row < grid.end(); row++)
!{String name = visit.plain(grid.injections().get(row).name());}
<tr class="${grid.isLeftOut(row) ? "off" : ""}"><th scope="row" title="${name}"><span class="soft">${row + 1}</span> ${name}</th>
@for(Column column : grid.columns())
!{SheetGrid.Cell cell = grid.cell(visit, row, column); String field = SheetGrid.field(row, column); String label = visit.say("sheet.cell", row + 1, name, visit.say("sheet." + column.key()));}
@if(!grid.hasCell(row, column))
<td></td>
@elseif(column == Column.ROLE)
<td><select id="${field}" name="${field}" aria-label="${label}" disabled="${!open.isEditable()}">
@if(cell.differs())<option value="" selected>${visit.say("sheet.differs")}</option>@endif
@for(Role role : Role.values())<option value="${role.key()}" selected="${role.key().equals(cell.text())}">${visit.say("sheet.role." + role.key())}</option>@endfor
</select></td>
@else
<td><input id="${field}" name="${field}" value="${cell.text()}" aria-label="${label}" class="${column.isNumeric() ? "n" : ""}" inputmode="${column.isNumeric() ? "decimal" : "text"}" placeholder="${cell.differs() ? visit.say("sheet.differs") : ""}" spellcheck="false" disabled="${!open.isEditable()}"></td>
@endif
@endfor
</tr>
@endfor
</tbody>
</table>
</div>
</form>
</div>
`)
