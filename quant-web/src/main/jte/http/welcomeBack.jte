@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param String token
<p class="toast done" role="status" data-token="${token}">${visit.say("login.again")}</p>
