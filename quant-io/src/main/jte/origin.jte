@import org.quantlims.api.batch.InputFile
@import org.quantlims.io.internal.write.words.Visible
@import org.quantlims.io.internal.write.words.Words
@param ReportPage page
!{Words words = page.words;}
<section id="origin">
<h2>${words.say("origin")}</h2>
<h3>${words.say("origin.inputs")}</h3>
<div class="table"><table>
<thead><tr><th scope="col">${words.say("origin.file")}</th><th scope="col">${words.say("origin.reader")}</th><th scope="col">SHA-256</th></tr></thead>
<tbody>
@for(InputFile input : page.run.provenance().inputs())
<tr><td class="long">${Visible.of(input.name())}</td><td>${input.reader()} ${input.readerVersion()}</td><td><code>${input.sha256()}</code></td></tr>
@endfor
</tbody>
</table></div>
@template.checks(page)
@if(!page.isLong())
@template.method(page)
@endif
@template.signatures(words.say("origin.version", page.run.provenance().version()), words)
</section>
