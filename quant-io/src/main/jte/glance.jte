@import java.util.List
@import org.quantlims.api.result.Flag
@import org.quantlims.api.result.Status
@import org.quantlims.io.internal.write.report.Cause
@import org.quantlims.io.internal.write.report.Part
@import org.quantlims.io.internal.write.report.Words
@param Page page
!{Words words = page.words; List<Cause> causes = Cause.all(page.run, words); Part grid = page.grid();}
<section id="causes">
<h2>${words.say("page.attention")}</h2>
@if(page.run.status() == Status.OK)
<p>${words.say("page.attention.none")}</p>
@endif
@for(Cause cause : causes)
@if(cause.isProblem())
@template.flag(new Flag(cause.example().code(), cause.example().severity(), cause.sentence(words)), cause.reach(words), words)
@endif
@endfor
@for(Flag flag : Cause.ofRun(page.run, words))
@template.flag(flag, words.say("subject.run"), words)
@endfor
<p class="small">${Cause.notes(causes, words)}</p>
</section>
<section id="grid">
<h2>${grid.title()}</h2>
@template.figures(grid)
</section>
