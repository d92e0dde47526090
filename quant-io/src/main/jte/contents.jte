@import org.quantlims.io.internal.write.words.Visible
@param ReportPage page
<nav aria-label="${page.words.say("page.contents")}">
<a href="#results">${page.words.say("results")}</a>
@for(int i = 0; i < page.working.sections.size(); i++)
<a href="#working-${i + 1}">${Visible.of(page.working.sections.get(i).title())}</a>
@endfor
<a href="#origin">${page.words.say("origin")}</a>
</nav>
