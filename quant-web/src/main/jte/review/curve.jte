@import java.util.List
@import org.quantlims.api.result.Calibration
@import org.quantlims.api.result.Control
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.DetailPane
@import org.quantlims.internal.web.review.InjectionRow
@param Visit visit
@param DetailPane detail
@param Calibration curve
!{String home = "batch/" + detail.open().number();}
<h3>${visit.say("curve.title", curve.analyte())}@if(curve.batch() != null) · ${visit.plain(curve.batch())}@endif <span class="soft">· ${visit.say("model." + curve.model())}, ${visit.say("weight." + curve.weight())}</span></h3>
<div class="curve">$unsafe{detail.fragments(visit).curvePlots(curve)}</div>
<form method="post" action="${home}/use">
@template.batch.hidden(visit, detail.open())
<input type="hidden" name="then" value="${detail.subjectLink(visit)}">
<div class="scroll"><table class="data" id="standards">
<thead><tr><th>${visit.say("column.use")}</th><th>${visit.say("curve.standards")}</th><th class="n">${visit.say("column.nominal")}</th><th class="n">${visit.say("column.found")}</th><th class="n">${visit.say("column.error")}</th></tr></thead>
@template.review.checks(visit, detail, "", curve.standards())
@template.review.checks(visit, detail, "curve.qcs", detail.qcs())
!{List<Control> withoutNominal = detail.controlsWithoutNominal();}
@if(!withoutNominal.isEmpty())
<tbody>
@if(detail.qcs().isEmpty())<tr><td></td><th colspan="4" scope="rowgroup">${visit.say("curve.qcs")}</th></tr>@endif
@for(Control control : withoutNominal)
<tr><td>@template.review.use(visit, detail, control.row(), true, control.sample())</td><td class="long">${visit.plain(control.sample())}</td><td colspan="3"></td></tr>
@endfor
</tbody>
@endif
@template.review.checks(visit, detail, "curve.blanks", curve.blanks())
!{List<InjectionRow> leftOut = detail.leftOutOfCurve();}
@if(!leftOut.isEmpty())
<tbody>
<tr><td></td><th colspan="4" scope="rowgroup">${visit.say("curve.leftOut")}</th></tr>
@for(InjectionRow one : leftOut)
<tr class="off"><td>@template.review.use(visit, detail, one.row(), false, one.peak().sample())</td><td class="long">${visit.plain(one.peak().sample())}</td><td class="n">${visit.figure(one.peak().conc(), 6)}</td><td colspan="2" class="soft">${one.remark(visit)}</td></tr>
@endfor
</tbody>
@endif
</table></div>
</form>
$unsafe{detail.fragments(visit).againstOwnLimits(curve)}
@if(detail.hasOtherFits())
<h3>${visit.say("fits.title")}</h3>
<form method="post" action="${home}/fit">
@template.batch.hidden(visit, detail.open())
<input type="hidden" name="then" value="${detail.subjectLink(visit)}">
<input type="hidden" name="curve" value="${detail.curveNumber()}">
<div id="fits" class="scroll" hx-get="${home}/fits?curve=${detail.curveNumber()}" hx-trigger="load" hx-target="this" hx-sync="this:replace" hx-disinherit="*"></div>
</form>
@endif
!{String trends = detail.fragments(visit).trends(curve.analyte());}
@if(!trends.isEmpty())
<h3>${visit.say("curve.trends")}</h3>
$unsafe{trends}
@endif
