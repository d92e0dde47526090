@import org.quantlims.api.result.Flag
@import org.quantlims.io.internal.write.report.Part
@import org.quantlims.io.internal.write.report.Visible
@import org.quantlims.io.internal.write.report.Words
@param Page page
!{Words words = page.words;}
@for(String omission : page.omissions)
<p class="caution">${omission}</p>
@endfor
@if(page.isLong())
@template.contents(page)
@template.attention(page, page.words.say("page.flags"))
@endif
!{Part results = page.overview.results();}
<section id="results">
<h2>${results.title()}</h2>
@template.figures(results)
</section>
@if(!page.isLong())
@template.attention(page, page.words.say("page.attention"))
@endif
@for(Part part : page.summaries())
@template.part(part)
@endfor
@if(!page.isLong() && page.repeatsFlags())
@template.contents(page)
@endif
@for(int i = 0; i < page.sections.size(); i++)
!{Section section = page.sections.get(i);}
<section class="working" id="working-${i + 1}">
<h2>${Visible.of(section.title())}
<span class="outcome">${Visible.of(section.outcome())}
@if(section.status() != null)<span class="badge ${section.status().key()}">${words.status(section.status())}</span>@endif</span></h2>
@for(String caution : section.cautions())
<p class="caution">${caution}</p>
@endfor
@for(Flag flag : page.repeatedFlags(section))
@template.flag(flag, "", words)
@endfor
@for(Section.Strip strip : section.strips())
@if(strip.size() > 0)
<div class="${strip.size() > 1 ? "strip" : "alone"}">
@for(Part part : strip.parts())
@template.part(part)
@endfor
@for(Plot plot : strip.plots())
@template.plot(plot)
@endfor
</div>
@endif
@endfor
</section>
@endfor
