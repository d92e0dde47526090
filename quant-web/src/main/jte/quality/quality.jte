@import java.util.List
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.quality.ControlChart
@param Visit visit
@param List<ControlChart> charts
@param List<String> analytes
@template.layout(visit = visit, title = visit.say("quality.title"), kind = "plain narrow", content = @`
<h1>${visit.say("quality.title")}</h1>
@if(charts.isEmpty())
<section class="card"><p>${visit.say("quality.none")}</p>
<pre class="scroll" tabindex="0">analytes:<br>  cortisol:<br>    controls:<br>      - {sample: 'QC-L*', lot: L2, mean: 6.3, sd: 0.14}</pre></section>
@elseif(analytes.size() > 1)
<p class="buttons">@for(String analyte : analytes)<a href="${Visit.link("quality", "analyte", analyte)}">${visit.plain(analyte)}</a>@endfor</p>
@endif
@for(ControlChart chart : charts)
!{String title = visit.plain(chart.chart().analyte() + " · " + chart.chart().name());}
<section class="card">
<h2>${title} <span class="soft">${chart.chart().inbox().isEmpty() ? "" : "· " + visit.say("column.inbox") + ": " + visit.plain(chart.chart().inbox())}</span></h2>
<div class="scroll"><svg class="chart" viewBox="0 0 ${ControlChart.WIDTH} ${ControlChart.HEIGHT}" role="group" aria-label="${title}" hx-boost="false">
@for(int z = -3; z <= 3; z++)
<path class="sd${Math.abs(z)}" d="M${ControlChart.LEFT} ${ControlChart.y(z)}H${ControlChart.WIDTH}"/>
<text x="${ControlChart.LEFT - 5}" y="${ControlChart.y(z) + 4}" text-anchor="end">${z == 0 ? "x̄" : (z > 0 ? "+" : "−") + Math.abs(z) + " s"}</text>
@endfor
@for(ControlChart.Lot lot : chart.lots())
<path class="lot" d="M${lot.x()} 4V182"/><text x="${lot.x() + 4}" y="13">${visit.plain(lot.first().lot())}</text>
@endfor
<polyline points="${chart.line()}"/>
@for(ControlChart.Spot spot : chart.spots())
!{String label = ControlChart.when(spot) + ", " + visit.say("batch.number", spot.value().batch()) + ": " + visit.figure(spot.value().found(), 4) + " " + String.join(" ", spot.broken());}
<a href="${Visit.link("batch/" + spot.value().batch(), "analyte", chart.chart().analyte())}" aria-label="${label}"><title>${label}</title>
@if(spot.broken().isEmpty())<circle cx="${spot.x()}" cy="${spot.y()}" r="4"/>@else<rect x="${spot.x() - 5}" y="${spot.y() - 5}" width="10" height="10"/>@endif
</a>
@endfor
</svg></div>
<div class="scroll" tabindex="0"><table class="data">
<thead><tr><th>${visit.say("quality.lot")}</th><th class="n">${visit.say("quality.values")}</th><th class="n">${visit.say("quality.mean")}</th><th class="n">${visit.say("quality.observedMean")}</th><th class="n">${visit.say("quality.sd")}</th><th class="n">${visit.say("quality.observedSd")}</th></tr></thead>
<tbody>
@for(ControlChart.Lot lot : chart.lots())
<tr><td>${lot.first().lot().isEmpty() ? "—" : visit.plain(lot.first().lot())}</td><td class="n">${lot.count()}</td><td class="n">${visit.figure(lot.first().mean(), 6)}</td><td class="n">${visit.figure(lot.observedMean(), 4)}</td><td class="n">${visit.figure(lot.first().sd(), 6)}</td><td class="n">${visit.figure(lot.observedSd(), 2)}</td></tr>
@endfor
</tbody>
</table></div>
<ul class="flags">
@for(ControlChart.Spot spot : chart.broken())
<li>■ ${visit.say("quality.broken", String.join(", ", spot.broken()), ControlChart.when(spot))} <a href="${Visit.link("batch/" + spot.value().batch(), "analyte", chart.chart().analyte())}">${visit.say("batch.number", spot.value().batch())}</a></li>
@endfor
</ul>
</section>
@endfor
`)
