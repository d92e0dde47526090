@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param String user
@param String problem
@template.layout(visit = visit, title = visit.say("login.title"), content = @`
<div class="login" hx-boost="false">
<h1>${visit.say("login.title")}</h1>
@template.http.loginForm(visit, user, problem)
<p class="soft">${visit.say("login.help")}</p>
</div>
`)
