@import org.quantlims.api.result.Result
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.DetailPane
@param Visit visit
@param DetailPane detail
@if(detail.cause() != null)
@template.review.cause(visit, detail, detail.cause())
@endif
@if(detail.sample() != null && detail.analyte() != null)
@template.review.result(visit, detail)
@elseif(detail.cause() == null)
<h2>${detail.analyte() == null ? visit.say("grid.noSamples") : visit.plain(detail.analyte())}</h2>
@endif
@for(Result series : detail.series())
@if(detail.series().size() > 1)
<h3>${visit.say("series.diluted", visit.figure(series.dilution(), 6))}: ${visit.value(series.reported() == null ? "" : series.reported())}</h3>
@endif
<div class="beside">
@if(series.preferred())
@template.review.injections(visit, detail)
@endif
$unsafe{detail.fragments(visit).seriesPlot(series)}
</div>
$unsafe{detail.fragments(visit).seriesWorking(series)}
@endfor
@if(detail.series().stream().noneMatch(Result::preferred))
@template.review.injections(visit, detail)
@endif
@if(detail.curve() != null)
@template.review.curve(visit, detail, detail.curve())
@endif
