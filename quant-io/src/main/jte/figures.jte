@import java.util.List
@import org.quantlims.io.internal.write.report.Part
@import org.quantlims.io.internal.write.report.Table
@import org.quantlims.io.internal.write.report.Visible
@param Part part
@for(Table table : part.tables())
!{List<Table.Column> columns = table.filledColumns(); List<Table.Row> rows = table.rows();}
<%-- A browser lays out only the slices of a long table that are in view. --%>
@for(int from = 0; from < rows.size(); from += Page.SLICE)
<div class="${from == 0 ? "table" : "table later"}"><table>
@if(table.hasHeadings())
<thead><tr>@for(Table.Column column : columns)<th scope="col" class="${column.numeric() ? "n" : null}">${Visible.of(column.heading())}</th>@endfor</tr></thead>
@endif
<tbody>
@for(Table.Row row : rows.subList(from, Math.min(rows.size(), from + Page.SLICE)))
<tr class="${Styles.of(row)}">@for(Table.Column column : columns)<td class="${Styles.of(row, column)}">${Visible.of(row.cell(column))}</td>@endfor</tr>
@endfor
</tbody>
</table></div>
@endfor
@endfor
@for(String note : part.notes())
<p class="small">${Visible.of(note)}</p>
@endfor
