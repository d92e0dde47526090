@import java.util.List
@import org.quantlims.io.internal.write.words.Visible
@param String title
@param List<String> cautions
@param List<ReportSection.Strip> strips
@param String language
<div class="quant-report" lang="${language}"><div class="fragment" role="group" aria-label="${Visible.of(title)}">
@for(String caution : cautions)
<p class="caution">${caution}</p>
@endfor
@template.strips(strips)
</div></div>
