@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param String text
!{String title = visit.say(visit.posted() ? "refused.title" : "refused.notShown");}
@template.layout(visit = visit, title = title, content = @`
<h1>${title}</h1>
<p class="note failure" role="alert">${text}</p>
<p><a href="./${visit.from() == null ? "" : visit.from()}">${visit.say(visit.from() == null ? "refused.home" : "refused.back")}</a></p>
`)
