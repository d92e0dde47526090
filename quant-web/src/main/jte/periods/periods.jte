@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.service.workbench.Periods
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
@template.batch.frame(visit = visit, open = open, tab = "periods", content = @`
<div class="body periods" id="body" data-keep>
<p class="soft">${visit.say("periods.help")}</p>
@for(Periods periods : Periods.of(open))
@for(Periods.Change change : periods.changes(open))
@template.periods.change(visit, periods, change)
@endfor
@endfor
</div>
`)
