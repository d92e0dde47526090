@import org.quantlims.io.internal.write.report.Part
@import org.quantlims.io.internal.write.words.Visible
@param Part part
<div class="${TableClasses.fitsASheet(part) ? "part whole" : "part"}">
<h3>${Visible.of(part.title())}</h3>
@template.figures(part)
</div>
