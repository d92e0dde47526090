@import java.util.List
@import org.quantlims.api.result.Cause
@import org.quantlims.io.internal.write.report.CauseGroup
@import org.quantlims.io.internal.write.report.NoteGroup
@import org.quantlims.io.internal.write.words.Visible
@import org.quantlims.io.internal.write.words.Words
@param ReportPage page
!{Words words = page.words; List<CauseGroup> groups = CauseGroup.all(page.run); List<NoteGroup> notes = NoteGroup.all(page.run, words);}
<section id="attention">
<h2>${words.say("page.attention")}</h2>
@if(groups.isEmpty())
<p>${words.say("page.attention.none")}</p>
@endif
@if(page.indexesCauses())
<div class="table"><table class="index">
<thead><tr><th scope="col">${words.say("page.found")}</th><th scope="col">${words.say("status")}</th><th scope="col" class="n">${words.say("page.causes")}</th><th scope="col" class="n">${words.say("results")}</th></tr></thead>
<tbody>
@for(CauseGroup group : groups)
<tr><td><a href="#${ReportPage.anchor(group.severity(), group.code())}">${Visible.of(group.title())}</a></td><td>${words.say("severity." + group.severity().key())}</td><td class="n">${group.causes().size()}</td><td class="n">${group.results()}</td></tr>
@endfor
</tbody>
</table></div>
@endif
@for(CauseGroup group : groups)
<div class="flag causes ${group.severity().key()}" id="${ReportPage.anchor(group.severity(), group.code())}">
<h3><strong>${Visible.of(group.title())}</strong> <code>${Visible.of(group.code())}</code> <span>${words.say("severity." + group.severity().key())}</span></h3>
@for(List<Cause> alike : group.byMessage())
<p>@for(int i = 0; i < alike.size(); i++)${i == 0 ? "" : "; "}<a href="${page.working.link(alike.get(i))}">${Visible.of(CauseGroup.subject(alike.get(i), words))}</a>@endfor${Visible.of(CauseGroup.sentence(alike, words))}</p>
!{List<String> particulars = alike.stream().flatMap(cause -> CauseGroup.particulars(cause, words).stream()).toList();}
@if(!particulars.isEmpty())
<details><summary>${words.say("page.particulars")}</summary>
@template.lines(particulars, words)
</details>
@endif
@endfor
</div>
@endfor
@if(!notes.isEmpty())
<h3>${words.say("page.notes")}</h3>
@for(NoteGroup group : notes)
<details open="${!page.isLong()}"><summary>${Visible.of(group.title(words))} <code>${Visible.of(group.code())}</code></summary>
@template.lines(group.lines(words), words)
</details>
@endfor
@endif
</section>
