@import org.quantlims.io.internal.write.report.Part
@param ReportSection.Strip strip
<div class="${strip.size() > 1 ? "strip" : "alone"}">
@for(Part part : strip.parts())
@template.part(part)
@endfor
@for(Plot plot : strip.plots())
@template.plot(plot)
@endfor
</div>
