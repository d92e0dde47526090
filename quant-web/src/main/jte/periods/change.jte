@import java.util.List
@import org.quantlims.internal.service.workbench.Periods
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.stats.GeometricMeanRatio
@import org.quantlims.stats.Quartiles
@param Visit visit
@param Periods periods
@param Periods.Change change
!{GeometricMeanRatio ratio = change.ratio(); double low = ratio.interval().low(); double high = ratio.interval().high();}
<section class="card stack">
<h2>${visit.plain(change.analyte())} <span class="soft">${visit.plain(change.unit())}</span></h2>
<p><strong>${visit.say(low > 1 ? "periods.rose" : high < 1 ? "periods.fell" : "periods.unclear", periods.first(), periods.second())}</strong>
${visit.say("periods.ratio", visit.figure(ratio.value(), 4), visit.figure(100 * change.confidence(), 6), visit.figure(low, 4), visit.figure(high, 4), change.pairs().size())}</p>
@if(change.undecided() > 0)<p class="note">${visit.say("periods.undecided", change.undecided())}</p>@endif
@if(!change.leftOut().isEmpty())<p>${visit.say("periods.leftOut", String.join("; ", change.leftOut()))}</p>@endif
<table class="data">
<thead><tr><td></td><th>${visit.plain(periods.first())}</th><th>${visit.plain(periods.second())}</th></tr></thead>
<tbody><tr><th scope="row">${visit.say("periods.median")}</th>
@for(Quartiles each : List.of(change.ofFirst(), change.ofSecond()))
<td>${visit.figure(each.median(), 4)} (${visit.say("value.range", visit.figure(each.lower(), 4), visit.figure(each.upper(), 4))})</td>
@endfor
</tr></tbody>
</table>
<details><summary>${visit.say("periods.pairs")}</summary>
<table class="data">
<thead><tr><th>${visit.say("column.sample")}</th><th>${visit.plain(periods.first())}</th><th>${visit.plain(periods.second())}</th></tr></thead>
<tbody>
@for(Periods.Pair pair : change.pairs())
<tr><td>${visit.plain(pair.subject())}</td><td>${visit.figure(pair.first(), 4)}</td><td>${visit.figure(pair.second(), 4)}</td></tr>
@endfor
</tbody>
</table>
</details>
</section>
