@import java.util.List
@import org.quantlims.api.result.Calibration
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.DetailPane
@param Visit visit
@param DetailPane detail
@param String heading
@param List<Calibration.Check> checks
@if(!checks.isEmpty())
<tbody>
@if(!heading.isEmpty())<tr><td></td><th colspan="4" scope="rowgroup">${visit.say(heading)}</th></tr>@endif
@for(Calibration.Check check : checks)
!{boolean off = detail.isExcluded(check);}
<tr class="${off ? "off" : check.passed() ? "" : "warning"}">
<td>@template.review.use(visit, detail, check.row(), !off, check.sample())</td>
<td class="long">${visit.plain(check.sample())}@if(!off && !check.used() && heading.isEmpty()) <span class="soft">${visit.say("curve.dropped")}</span>@endif</td>
<td class="n">${visit.figure(check.nominal(), 6)}</td><td class="n">${visit.figure(check.found(), 3)}</td>
<td class="n">@if(!check.passed() && !off)▲ @endif${visit.percent(check.error())}</td>
</tr>
@endfor
</tbody>
@endif
