@import org.quantlims.io.internal.write.report.Part
@import org.quantlims.io.internal.write.words.Words
@param ReportPage page
!{Words words = page.words;}
<!DOCTYPE html>
<html lang="${words.language()}" style="${Html.footerStyle(page.footer())}">
@template.head(words.say("page.title"), page.subject())
<body>
<header>
<h1>${words.say("page.title")}</h1>
<p>${page.subject()}</p>
</header>
<main>
<div class="verdict ${page.run.status().key()}">
<span class="badge ${page.run.status().key()}">${words.status(page.run.status())}</span>
<p><strong>${page.overview.verdict()}</strong><br>${page.overview.tally()}</p>
</div>
@if(page.isLong())
@template.attention(page)
!{Part grid = page.grid();}
<section id="grid">
<h2>${grid.title()}</h2>
@template.figures(grid)
</section>
@template.origin(page)
<%-- A box, and no script, decides whether the details are printed. --%>
<input type="checkbox" id="print-details"><label for="print-details">${words.say("page.printDetails")}</label>
<div id="details">
<h2>${words.say("page.details")}</h2>
@template.working(page)
@template.method(page)
</div>
@else
@template.working(page)
@template.origin(page)
@endif
</main>
</body>
</html>
