@import org.quantlims.api.result.Flag
@import org.quantlims.io.internal.write.report.Part
@import org.quantlims.io.internal.write.words.Visible
@import org.quantlims.io.internal.write.words.Words
@param ReportPage page
!{Words words = page.words;}
@for(String omission : page.working.omissions)
<p class="caution">${omission}</p>
@endfor
@if(page.isLong())
@template.contents(page)
@endif
!{Part results = page.overview.results();}
<section id="results">
<h2>${results.title()}</h2>
@template.figures(results)
</section>
@if(!page.isLong())
@template.attention(page)
@endif
@for(Part part : page.summaries())
@template.part(part)
@endfor
@if(!page.isLong() && page.working.sections.size() > 2)
@template.contents(page)
@endif
@for(int i = 0; i < page.working.sections.size(); i++)
!{ReportSection section = page.working.sections.get(i);}
<section class="working" id="working-${i + 1}">
<h2>${Visible.of(section.title())}
<span class="outcome">${Visible.of(section.outcome())}
@if(section.status() != null)<span class="badge ${section.status().key()}">${words.status(section.status())}</span>@endif</span></h2>
@for(String caution : section.cautions())
<p class="caution">${caution}</p>
@endfor
@for(Flag flag : section.problems())
<a class="flag ${flag.severity().key()}" href="#${ReportPage.anchor(flag.severity(), flag.code())}">${Visible.of(words.title(flag.code()))}</a>
@endfor
@template.strips(section.strips().get())
</section>
@endfor
