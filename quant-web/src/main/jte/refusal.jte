@param Visit visit
@param Refusal refusal
@param String back
!{String title = visit.say(visit.posted() ? "refused.title" : "refused.notShown");}
@template.layout(visit = visit, title = title, content = @`
<h1>${title}</h1>
<p class="notice failure" role="alert">${visit.plain(refusal.text.in(visit.language()))}</p>
<p><a href="${back}">${visit.say(back.equals("/") ? "refused.home" : "refused.back")}</a></p>
`)
