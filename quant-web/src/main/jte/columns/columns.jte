@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@import java.util.List
@import org.quantlims.api.source.TablePreview
@import org.quantlims.internal.web.columns.ColumnsForm
@param Visit visit
@param OpenBatch open
@param ColumnsForm form
@param boolean sheetAtFault
!{String home = "batch/" + open.number();}
@template.batch.frame(visit = visit, open = open, tab = "columns", content = @`
<div class="body editor" id="columns" data-keep>
@template.injections.failure(visit, open)
@if(sheetAtFault)
@template.injections.wayOut(visit, open)
@endif
<form class="card stack" method="post" action="${home}/columns" autocomplete="off" data-unapplied="${visit.say("editor.unapplied")}">
@template.batch.hidden(visit, open)
<div class="tools">
<button id="apply" class="main" disabled="${!open.isEditable()}">${visit.say("columns.go")}</button>
<button id="stay" name="stay" value="yes" hidden></button>
<label>${visit.say("columns.mark")}
<select id="decimalMark" name="decimalMark">
<option value="">${visit.say("columns.detected")}</option>
@for(String mark : List.of("dot", "comma"))
<option value="${mark}" selected="${mark.equalsIgnoreCase(form.input("decimalMark"))}">${visit.say("columns.mark." + mark)}</option>
@endfor
</select></label>
@if(form.sheets().size() > 1 || !form.input("sheet").isEmpty())
!{String chosen = form.input("sheet");}
<label>${visit.say("columns.sheet")}
<select id="worksheet" name="sheet" data-submits="stay">
<option value="">${visit.say("columns.detected")}</option>
<option value="all" selected="${chosen.equals("all")}">${visit.say("columns.sheet.all")}</option>
@for(String sheet : form.sheets())
<option value="${sheet}" selected="${sheet.equals(chosen)}">${visit.plain(sheet)}</option>
@endfor
@if(!chosen.isEmpty() && !chosen.equals("all") && !form.sheets().contains(chosen))
<option value="${chosen}" selected>${visit.plain(chosen)}</option>
@endif
</select></label>
@endif
</div>
<p class="soft">${visit.say(form.tables().isEmpty() ? "columns.none" : "columns.help")}</p>
@for(int number = 0; number < form.tables().size(); number++)
!{TablePreview table = form.tables().get(number); String title = visit.plain(table.file() + (table.sheet() == null ? "" : " · " + table.sheet()));}
<h2>${title}</h2>
<div class="scroll" tabindex="0" role="group" aria-label="${title}">
<table class="data preview">
<thead><tr>
@for(int place = 0; place < table.headers().size(); place++)
!{TablePreview.Header header = table.headers().get(place); String field = ColumnsForm.field(number, place); String meaning = form.meaning(header);}
<th scope="col">
@if(header.text().isBlank())
${visit.say("columns.noHeader")}
@else
<label for="${field}">${visit.plain(header.text())}</label>
<select id="${field}" name="${field}" class="${header.column() == null ? "unread" : ""}">
<option value="">${!meaning.isEmpty() ? visit.say("columns.detected") : header.column() == null ? visit.say("columns.unread") : visit.say("columns.takenFor", ColumnsForm.label(visit, header.column().key()))}</option>
@for(String each : form.meanings(header))
<option value="${each}" selected="${each.equals(meaning)}">${ColumnsForm.label(visit, each)}</option>
@endfor
</select>
@endif
</th>
@endfor
</tr></thead>
<tbody>
@for(List<String> row : table.rows())
<tr>@for(String cell : row)<td>${visit.plain(cell)}</td>@endfor</tr>
@endfor
</tbody>
</table>
</div>
@endfor
</form>
</div>
`)
