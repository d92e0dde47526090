@import java.util.List
@import org.quantlims.api.result.Calibration
@import org.quantlims.internal.service.workbench.Fits
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
@param Calibration curve
@param List<Fits.Fit> fits
<table class="data fits">
<caption class="soft">${visit.say("fits.help")}</caption>
<thead><tr><td></td>@for(String weight : Fits.WEIGHTS)<th scope="col">${visit.say("weight." + weight)}</th>@endfor</tr></thead>
<tbody>
@for(String model : Fits.MODELS)
<tr><th scope="row">${visit.say("model." + model)}</th>
@for(Fits.Fit fit : fits.stream().filter(any -> any.model().equals(model)).toList())
!{boolean chosen = fit.model().equals(curve.model()) && fit.weight().equals(curve.weight());}
<td><button name="fit" value="${fit.model()} ${fit.weight()}" aria-pressed="${String.valueOf(chosen)}" disabled="${!open.isEditable() || fit.standards() == 0}">
@if(fit.standards() == 0)${visit.say("fits.none")}@else${chosen ? "● " : ""}${fit.failed() ? "✕ " : ""}${fit.standardsPassed()}/${fit.standards()}@if(fit.qcs() > 0) · ${fit.qcsPassed()}/${fit.qcs()}@endif@endif
</button></td>
@endfor
</tr>
@endfor
</tbody>
</table>
