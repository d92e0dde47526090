@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param String user
@param String problem
<form class="card stack" method="post" action="login">
@if(!problem.isEmpty())
<p class="note failure" role="alert">${problem}</p>
@endif
<input type="hidden" name="next" value="/${Visit.ownPage(visit.field("next").replaceFirst("^/", ""))}">
<label for="user">${visit.say("login.user")}</label>
<input id="user" name="user" value="${user}" required autofocus="${user.isEmpty()}" autocomplete="username" autocapitalize="none">
<label for="password">${visit.say("login.password")}</label>
<input id="password" name="password" type="password" required autofocus="${!user.isEmpty()}" autocomplete="current-password">
<button class="main">${visit.say("login.title")}</button>
</form>
