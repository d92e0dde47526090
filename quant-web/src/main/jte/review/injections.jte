@import java.util.Objects
@import java.util.List
@import org.quantlims.api.batch.Role
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.DetailPane
@import org.quantlims.internal.web.review.InjectionRow
@param Visit visit
@param DetailPane detail
!{List<InjectionRow> injections = detail.injections();}
!{boolean whole = detail.analyte() == null;}
!{boolean added = !whole && injections.stream().anyMatch(one -> one.peak().role() == Role.ADDITION);}
!{boolean standard = !whole && injections.stream().anyMatch(one -> one.peak().isArea() != null);}
!{boolean diluted = injections.stream().map(one -> one.peak().dilution()).anyMatch(factor -> factor != null && factor != 1);}
@if(!injections.isEmpty())
<form method="post" action="batch/${detail.open().number()}/use">
@template.batch.hidden(visit, detail.open())
<input type="hidden" name="then" value="${detail.subjectLink(visit)}">
@if(whole)<input type="hidden" name="whole" value="yes">@endif
<div class="scroll"><table class="data" id="injections">
<thead><tr><th>${visit.say("column.use")}</th><th>${visit.say("column.injection")}</th>@if(added)<th class="n">${visit.say("column.added")}</th>@endif@if(!whole)<th class="n">${visit.say("column.response")}</th>@endif@if(standard)<th class="n">${visit.say("column.isArea")}</th>@endif@if(diluted)<th class="n">${visit.say("column.dilution")}</th>@endif</tr></thead>
<tbody>
@for(InjectionRow one : injections)
<tr class="${one.peak().exclude() != null ? "off" : one.suspect() ? "warning" : ""}">
<td>@template.review.use(visit, detail, one.row(), Objects.isNull(one.peak().exclude()), one.name(visit))</td><td class="long">${one.name(visit)}<span class="soft remark">${one.remark(visit)}</span></td>
@if(added)<td class="n">${visit.figure(one.peak().conc(), 6)}</td>@endif
@if(!whole)<td class="n">${visit.figure(one.peak().area() != null ? one.peak().area() : one.peak().height(), 6)}</td>@endif
@if(standard)<td class="n">${visit.figure(one.peak().isArea(), 6)}</td>@endif
@if(diluted)<td class="n">${visit.figure(one.peak().dilution(), 6)}</td>@endif
</tr>
@endfor
</tbody>
</table></div>
</form>
@endif
