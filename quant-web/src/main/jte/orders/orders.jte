@import java.util.List
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.service.workbench.OrderOverview
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param OpenBatch open
@param OrderOverview orders
@template.batch.frame(visit = visit, open = open, tab = "orders", content = @`
<div class="body orders" id="body" data-keep>
@if(orders.failure() != null)
<p class="note" id="unanswered">${visit.say("orders.unanswered")} <span lang="en">${visit.problem(orders.failure())}</span></p>
@endif
@if(orders.answer() == null)
<p class="soft">${visit.say("orders.notAsked")}</p>
@else
!{List<OrderOverview.Line> lacking = orders.with(OrderOverview.Standing.LACKING);}
<section class="card" id="lacking">
<h2>${lacking.isEmpty() ? visit.say("orders.noneLacking") : visit.say("orders.lacking", lacking.size())}</h2>
@if(!lacking.isEmpty())
@template.orders.lines(visit, open, lacking)
@endif
</section>
<section class="card" id="orders">
<h2>${visit.say("orders.all")}</h2>
<p class="soft">${visit.say("orders.asOf", visit.time(orders.answer().time()))}</p>
@template.orders.lines(visit, open, orders.lines())
</section>
@endif
</div>
`)
