@import java.util.List
@param Visit visit
@param String action
@param String cause
@param String analyte
@param String id
@param List<Choice> choices
@if(!choices.isEmpty())
<form class="choices" method="post" action="${action}">
<%-- Enter in a field presses a form's first button. This one is dead, so that no decision is made by accident. --%>
<button disabled hidden></button>
<input type="hidden" name="token" value="${visit.login().token()}">
<input type="hidden" name="cause" value="${cause}">
<input type="hidden" name="analyte" value="${analyte}">
<label for="reason-${id}">${visit.say("choice.reason")}</label>
<input id="reason-${id}" name="reason" required pattern=".*\S.*" maxlength="${Choices.LONGEST_REASON}">
@for(Choice choice : choices)
<input type="hidden" name="shown-${choice.key()}" value="${choice.stamp()}">
<button name="decision" value="${choice.key()}" aria-describedby="${choice.key()}-${id}">${choice.count() == 1 && !id.equals("batch") ? visit.say("choice." + choice.key()) : visit.say("choice.all", visit.say("choice." + choice.key()), choice.count())}</button>
<p id="${choice.key()}-${id}">${choice.help().in(visit.language())}</p>
@endfor
</form>
@endif
