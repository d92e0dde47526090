@import java.util.List
@import org.quantlims.io.internal.write.report.Part
@import org.quantlims.io.internal.write.table.TextTable
@import org.quantlims.io.internal.write.words.Visible
@param Part part
@for(TextTable table : part.tables())
!{List<TextTable.Column> columns = table.filledColumns(); List<TextTable.Row> rows = table.rows();}
<%-- A browser lays out only the slices of a long table that are in view. --%>
@for(int from = 0; from < rows.size(); from += ReportPage.SLICE)
<div class="${from == 0 ? "table" : "table later"}"><table aria-label="${Visible.of(part.title())}">
@if(table.hasHeadings())
<thead><tr>@for(TextTable.Column column : columns)<th scope="col" class="${column.numeric() ? "n" : null}">${Visible.of(column.heading())}</th>@endfor</tr></thead>
@endif
<tbody>
@for(TextTable.Row row : rows.subList(from, Math.min(rows.size(), from + ReportPage.SLICE)))
<tr class="${TableClasses.of(row)}">@for(TextTable.Column column : columns)<td class="${TableClasses.of(row, column)}">${Visible.of(row.cell(column))}</td>@endfor</tr>
@endfor
</tbody>
</table></div>
@endfor
@endfor
@for(String note : part.notes())
<p class="small">${Visible.of(note)}</p>
@endfor
