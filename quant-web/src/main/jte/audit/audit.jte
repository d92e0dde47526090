@import java.util.List
@import org.quantlims.internal.web.audit.AuditLine
@import org.quantlims.internal.web.audit.AuditScreen
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param List<AuditLine> lines
@param List<String> events
@param Boolean more
@template.layout(visit = visit, title = visit.say("audit.title"), content = @`
<h1>${visit.say("audit.title")}</h1>
<form class="card filters" action="audit">
<label>${visit.say("audit.what")}<select name="event"><option value="">${visit.say("audit.any")}</option>
@for(String event : events)<option value="${event}" selected="${event.equals(visit.field("event"))}">${AuditLine.title(visit, event)}</option>@endfor
</select></label>
<label>${visit.say("column.person")}<input name="person" size="10" value="${visit.field("person")}"></label>
<label>${visit.say("column.batch")}<input name="batch" size="5" inputmode="numeric" value="${visit.field("batch")}"></label>
<label>${visit.say("audit.text")}<input name="text" size="14" value="${visit.field("text")}"></label>
<label>${visit.say("audit.since")}<input name="since" type="date" value="${visit.field("since")}"></label>
<label>${visit.say("audit.until")}<input name="until" type="date" value="${visit.field("until")}"></label>
<button class="main">${visit.say("audit.filter")}</button>
<a class="button" href="${AuditScreen.link(visit, "audit/csv", "")}" hx-boost="false">${visit.say("audit.export")}</a>
</form>
<section class="card"><div class="scroll" tabindex="0"><table class="data audit" id="audit">
<thead><tr><th class="n">${visit.say("column.number")}</th><th>${visit.say("column.time")}</th><th>${visit.say("audit.what")}</th><th>${visit.say("column.person")}</th><th class="n">${visit.say("column.batch")}</th><th>${visit.say("audit.details")}</th></tr></thead>
<tbody>
@for(AuditLine line : lines)
<tr><td class="n">${line.number()}</td><td class="whole">${visit.time(line.time())}</td><td>${line.title(visit)}</td><td>${visit.plain(line.person())}</td>
<td class="n">@if(!line.batch().isEmpty())<a href="batch/${line.batch()}">${line.batch()}</a>@endif</td><td class="long soft" lang="en">${visit.problem(line.shown())}</td></tr>
@endfor
</tbody>
</table></div>
@if(lines.isEmpty())
<p class="soft">${visit.say("audit.none")}</p>
@elseif(more)
<p><a href="${AuditScreen.link(visit, "audit", String.valueOf(lines.get(lines.size() - 1).number()))}">${visit.say("audit.older")}</a></p>
@endif
</section>
`)
