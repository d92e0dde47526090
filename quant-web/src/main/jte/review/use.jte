@import org.quantlims.internal.web.http.Visit
@import org.quantlims.internal.web.review.DetailPane
@param Visit visit
@param DetailPane detail
@param Integer row
@param boolean used
@param String name
@if(row != null)
<button id="use-${row}" class="use" name="row" value="${row}" role="checkbox" aria-checked="${String.valueOf(used)}" aria-label="${visit.say("use.label", name)}" disabled="${!detail.open().isEditable()}"></button>
@endif
