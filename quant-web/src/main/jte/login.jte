@param Visit visit
@param String user
@param String next
@param String problem
@template.layout(visit = visit, title = visit.say("login.title"), content = @`
<form class="card login" method="post" action="/login">
<h1>${visit.say("login.title")}</h1>
@if(!problem.isEmpty())
<p class="notice failure" role="alert">${problem}</p>
@endif
<input type="hidden" name="next" value="${Gate.ownPage(next)}">
<label for="user">${visit.say("login.user")}</label>
<input id="user" name="user" value="${user}" required autofocus="${user.isEmpty()}" autocomplete="username" autocapitalize="none">
<label for="password">${visit.say("login.password")}</label>
<input id="password" name="password" type="password" required autofocus="${!user.isEmpty()}" autocomplete="current-password">
<button class="main">${visit.say("login.title")}</button>
<p class="soft">${visit.say("login.help")}</p>
</form>
`)
