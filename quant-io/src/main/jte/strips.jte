@import java.util.List
@param List<ReportSection.Strip> strips
@for(ReportSection.Strip strip : strips)
@if(strip.size() > 0 && strip.foldedUnder().isEmpty())
@template.strip(strip)
@elseif(strip.size() > 0)
<details><summary>${strip.foldedUnder()}</summary>
@template.strip(strip)
</details>
@endif
@endfor
