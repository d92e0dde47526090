@import org.quantlims.internal.service.account.UserRole
@import org.quantlims.internal.web.batches.BatchesPage
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param BatchesPage page
@template.layout(visit = visit, title = visit.say("batches.title"), content = @`
<h1>${visit.say("batches.title")}</h1>
<div class="columns">
<div class="stack">
@if(page.batches().isEmpty())
<section class="card">
<h2>${visit.say("batches.empty")}</h2>
<p class="soft">${visit.say("batches.empty.help")}</p>
@template.batches.starters(visit, page)
</section>
@else
<section class="card">
@template.batches.list(visit, page.batches())
@if(page.older() > 0)
<p><a href="./?before=${page.older()}">${visit.say("batches.older")}</a></p>
@endif
</section>
@endif
@if(page.status() != null)
@template.batches.status(visit, page.status())
@endif
</div>
<div class="stack side">
@if(visit.may(UserRole.ANALYST))
@template.batches.upload(visit, page)
@endif
@if(!page.batches().isEmpty() && visit.may(UserRole.ANALYST))
<details class="card"><summary>${visit.say("batches.starters")}</summary>
@template.batches.starters(visit, page)
</details>
@endif
</div>
</div>
`)
