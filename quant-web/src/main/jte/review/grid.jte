@import java.util.List
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.ResultGrid
@import org.quantlims.internal.web.review.ReviewPage
@param Visit visit
@param ResultGrid grid
!{List<String> analytes = grid.analytes();}
!{String home = "batch/" + visit.number();}
<section id="results" class="pane" aria-labelledby="results-title">
<div class="bar">
<h2 id="results-title">${visit.say("column.results")}</h2>
<a id="only-open" href="${Visit.link(home, "only", grid.isFiltered() ? "" : "open", "cause", visit.field("cause"))}">${visit.say(grid.isFiltered() ? "grid.all" : "grid.onlyOpen")}</a>
</div>
<div id="grid" class="scroll" data-keep hx-boost="false">
<table class="grid">
<thead><tr><th scope="col">${visit.say("column.sample")}</th>
@for(String analyte : analytes)
<th scope="col"><a href="${ReviewPage.link(visit, "analyte", analyte)}">${visit.plain(analyte)}</a><span class="soft">${grid.unit(analyte)}</span></th>
@endfor
</tr></thead>
<tbody>
@for(String sample : grid.samples())
<tr><th scope="row">${visit.plain(sample)}</th>
@for(String analyte : analytes)
!{ResultGrid.Cell cell = grid.cell(sample, analyte);}
@if(cell == null)<td></td>@else<td class="${cell.classes()}"><a href="${cell.link()}">@if(!cell.sign().isEmpty())<i role="img" title="${cell.state()}" aria-label="${cell.state()}">${cell.sign()}</i>@endif${cell.text()}</a></td>@endif
@endfor
</tr>
@endfor
</tbody>
</table>
</div>
@if(grid.total() == 0)
<p class="soft">${visit.say(grid.isFiltered() ? "grid.noneOpen" : "grid.noSamples")}</p>
@elseif(grid.total() > grid.rowsOfPage())
<p class="bar">${visit.say("grid.page", grid.from() + 1, grid.from() + grid.samples().size(), grid.total())}
@if(grid.from() > 0)<a href="${Visit.link(home, "only", visit.field("only"), "from", String.valueOf(Math.max(0, grid.from() - grid.rowsOfPage())))}">${visit.say("grid.previous")}</a>@endif
@if(grid.from() + grid.rowsOfPage() < grid.total())<a href="${Visit.link(home, "only", visit.field("only"), "from", String.valueOf(grid.from() + grid.rowsOfPage()))}">${visit.say("grid.next")}</a>@endif
</p>
@endif
</section>
