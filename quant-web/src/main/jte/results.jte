@import java.util.List
@import java.util.Map
@import org.quantlims.api.result.Flag
@import org.quantlims.internal.service.store.Item
@import org.quantlims.internal.service.policy.HoldReason
@param Visit visit
@param List<Item> items
@param Map<Long, List<Change>> changes
@param boolean linked
@param boolean flagged
!{List<Flag> above = List.of();}
!{Item first = items.get(0);}
!{boolean withdrawal = first.reasons().contains(HoldReason.WITHDRAWAL) && !Cause.withdrawnByHand(first);}
!{boolean mayGo = first.stage() == Item.Stage.HELD && (withdrawal || org.quantlims.internal.service.outbox.Decision.RELEASE.helps(first));}
<table class="results">
<thead><tr><th>${visit.say("column.sample")}</th><th>${visit.say("column.analyte")}</th><th>${visit.say("column.destination")}</th><th class="n">${visit.say("column.now")}</th><th class="n">${visit.say(mayGo ? "column.next" : "column.result")}</th>@if(linked)<td></td>@endif</tr></thead>
<tbody>
@for(Item item : items)
@for(Change change : changes.get(item.number()))
<tr>
<td><a href="${Visit.link("/sample", "name", change.sample())}">${visit.plain(change.sample())}</a></td>
<td>${visit.plain(change.analyte())}</td>
<td class="whole">${item.destination()}</td>
!{String now = Cause.withdrawnByHand(item) ? item.results().get(0).shown() : change.now();}
<td class="n ${now == null ? "soft" : ""}">${visit.value(now)}</td>
<td class="n"><strong>${item.withdraws() || withdrawal ? visit.say("value.withdrawal") : visit.value(change.next() == null && item.reasons().contains(HoldReason.FAILED) ? "failed" : change.next())}</strong></td>
@if(linked)
<td class="whole"><a href="/item/${item.number()}" aria-label="${visit.plain(visit.say("cause.open") + ": " + change.sample() + ", " + change.analyte())}">${visit.say("cause.open")}</a></td>
@endif
</tr>
@endfor
!{List<Flag> flags = flagged ? Cause.flags(item) : List.of();}
@for(Flag flag : flags)
@if(!above.contains(flag))
<tr class="own"><td colspan="6">${visit.plain(flag.message())}</td></tr>
@endif
@endfor
!{above = flags;}
@endfor
</tbody>
</table>
