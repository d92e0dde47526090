@import org.quantlims.internal.web.batches.BatchesPage
@import org.quantlims.internal.web.batches.Example
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param BatchesPage page
<form class="examples" method="post" action="example">
@template.token(visit)
<input type="hidden" name="once" value="${page.once()}">
@for(Example example : Example.values())
<button name="example" value="${example.key()}"><strong>${visit.say("example." + example.key())}</strong><span class="soft">${visit.say("example." + example.key() + ".help")}</span></button>
@endfor
</form>
<p hx-boost="false">${visit.say("template.intro")} <a href="template?kind=addition">${visit.say("template.addition")}</a> · <a href="template?kind=calibration">${visit.say("template.calibration")}</a> · <a href="template?kind=assay">${visit.say("template.assay")}</a> (<a href="template?kind=assay&amp;part=method">${visit.say("template.assayMethod")}</a>)</p>
