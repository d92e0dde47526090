@import java.util.Map
@import org.quantlims.internal.service.account.Accounts
@import org.quantlims.internal.service.account.UserRole
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param Map<String, UserRole> users
@template.layout(visit = visit, title = visit.say("users.title"), kind = "plain narrow", content = @`
<h1>${visit.say("users.title")}</h1>
<section class="card">
<p class="soft">${visit.say("users.help")}</p>
<ul class="lines users">
@for(var user : users.entrySet())
<li><strong>${user.getKey()}</strong>
@if(user.getKey().equals(visit.user()))
<span>${visit.say("userRole." + user.getValue().key())}</span>
@else
<form class="buttons" method="post" action="users/change">
@template.token(visit)
<input type="hidden" name="name" value="${user.getKey()}">
@template.users.role(visit, user.getValue(), visit.say("users.roleOf", user.getKey()))
<button>${visit.say("users.setRole")}</button> <button class="danger" name="remove" value="yes" >${visit.say("users.remove")}</button>
</form>
@endif
</li>
@endfor
</ul>
</section>
<form class="card filters" method="post" action="users/add">
@template.token(visit)
<label>${visit.say("login.user")}<input name="name" required autocomplete="off"></label>
<label>${visit.say("login.password")}<input name="fresh" type="password" required minlength="${Accounts.SHORTEST_PASSWORD}" autocomplete="new-password"></label>
@template.users.role(visit, UserRole.ANALYST, visit.say("users.role"))
<button class="main">${visit.say("users.add")}</button>
</form>
`)
