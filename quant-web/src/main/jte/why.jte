@import java.util.List
@import org.quantlims.api.result.Flag
@import org.quantlims.internal.service.store.Item
@import org.quantlims.internal.service.policy.HoldReason
@param Visit visit
@param Item item
@param boolean asExample
@if(Cause.withdrawnByHand(item))
<p class="flag failure">${visit.say("reason.withdrawByHand.help")}</p>
@else
@for(HoldReason reason : item.reasons())
<p class="flag ${reason.isDoubt() ? "warning" : "failure"}">${visit.say("reason." + reason.key() + ".help")}</p>
@endfor
@endif
!{List<Flag> flags = Cause.flags(item);}
!{String example = visit.plain(visit.say("cause.example", item.results().get(0).sample(), item.results().get(0).analyte()));}
@for(Flag flag : flags.subList(0, asExample ? Math.min(6, flags.size()) : flags.size()))
<p class="flag ${flag.severity().key()}"><code>${flag.code()}</code> @if(asExample)<span class="soft">${example}</span> @endif${visit.plain(flag.message())}</p>
@endfor
@if(Cause.needsNote(item))
<p class="soft">${asExample ? example : visit.say("item.note")} <span lang="en">${visit.plain(item.note())}</span></p>
@endif
