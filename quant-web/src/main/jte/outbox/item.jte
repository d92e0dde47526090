@import org.quantlims.internal.service.store.Item
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.outbox.HoldView
@param Visit visit
@param OpenBatch open
@param HoldView view
!{Item item = view.hold().first();}
!{String title = visit.say(item.message() == null ? "item.number" : "item.message", item.number());}
@template.layout(visit = visit, title = title, kind = "plain narrow", content = @`
<h1>${title} <span class="badge ${item.stage().key()}">${visit.say("outcome." + item.stage().key())}</span></h1>
<p><a href="batch/${open.number()}">${visit.say("batch.number", open.number())}, ${visit.plain(open.batch().name())}</a> · ${visit.time(item.since())} ·
<a href="item/${item.number()}/report" hx-boost="false">${visit.say("item.report")}</a></p>
<section class="card">
@template.outbox.hold(visit, open, view)
</section>
@if(item.message() != null)
<details class="card"><summary>${visit.say("item.bytes")}: ${item.messageId()}</summary>
<pre class="scroll" tabindex="0">@for(String line : new String(item.message().bytes(), java.nio.charset.StandardCharsets.UTF_8).lines().limit(500).toList())${visit.plain(line.replace('\t', '→'))}<br>@endfor</pre>
</details>
@endif
`)
