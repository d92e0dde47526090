@import org.quantlims.api.validation.Validation
@import org.quantlims.io.internal.write.report.Part
@import org.quantlims.io.internal.write.report.ValidationParts
@import org.quantlims.io.internal.write.words.Visible
@import org.quantlims.io.internal.write.words.Words
@param ValidationPage page
!{Words words = page.words; Validation validation = page.validation;}
<!DOCTYPE html>
<html lang="${words.language()}" style="${Html.footerStyle("Quant " + validation.version())}">
@template.head(words.say("validation.title"), page.subject())
<body>
<header>
<h1>${words.say("validation.title")}</h1>
<p>${page.subject()}</p>
</header>
<main>
<div class="verdict ${validation.status().key()}">
<span class="badge ${validation.status().key()}">${words.status(validation.status())}</span>
<p><strong>${page.overview.verdict()}</strong><br>${page.overview.tally()}</p>
</div>
@for(String warning : validation.warnings())
<p class="flag warning">${Visible.of(warning)}</p>
@endfor
<p class="small">${page.scope()}</p>
@if(validation.analytes().size() > 1)
@template.part(page.overview.analytes())
@endif
@for(Validation.Analyte analyte : validation.analytes())
!{ValidationParts parts = new ValidationParts(analyte, words);}
<section class="working">
<h2>${Visible.of(parts.title())}
<span class="outcome"><span class="badge ${analyte.status().key()}">${words.status(analyte.status())}</span></span></h2>
@for(Part part : parts.summary())
@template.part(part)
@endfor
@if(!analyte.missing().isEmpty())
<h3>${words.say("validation.missing")}</h3>
<ul class="flag warning" style="padding-left: 24px">
@for(String gap : analyte.missing())
<li>${Visible.of(gap)}</li>
@endfor
</ul>
@endif
<div class="strip" style="break-inside: auto">
@for(Plot plot : page.charts(analyte))
@template.plot(plot)
@endfor
</div>
@for(Part part : parts.working())
@template.part(part)
@endfor
</section>
@endfor
<section id="origin">
<h2>${words.say("origin")}</h2>
@template.part(page.overview.runs())
@for(int i = 0; i < validation.methods().size(); i++)
@template.settings(page.methodTitle(i), ProvenanceParts.settings(validation.methods().get(i), false, true))
@endfor
@template.signatures(words.say("validation.version", validation.version()), words)
</section>
</main>
</body>
</html>
