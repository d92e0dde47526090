@import org.quantlims.internal.service.account.Accounts
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@template.layout(visit = visit, title = visit.say("password.title"), content = @`
<div class="login">
<h1>${visit.say("password.title")}</h1>
<form class="card stack" method="post" action="password">
@template.token(visit)
<p class="soft">${visit.user()} · ${visit.say("userRole." + visit.login().role().key())}</p>
<label for="old">${visit.say("password.old")}</label>
<input id="old" name="password" type="password" required autocomplete="current-password">
<label for="fresh">${visit.say("password.new")}</label>
<input id="fresh" name="fresh" type="password" required minlength="${Accounts.SHORTEST_PASSWORD}" autocomplete="new-password">
<label for="again">${visit.say("password.again")}</label>
<input id="again" name="again" type="password" required autocomplete="new-password">
<button class="main">${visit.say("password.go")}</button>
</form>
</div>
`)
