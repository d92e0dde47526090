@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param String text
<p class="toast failure" role="alert"><span>${text}</span> <button type="button" class="quiet" data-close>${visit.say("top.close")}</button></p>
