@import java.util.List
@import org.quantlims.io.internal.write.report.Finding
@import org.quantlims.io.internal.write.report.Words
@param List<Attention.Kind> kinds
@param Words words
@for(Attention.Kind kind : kinds)
@for(Finding finding : kind.shown())
@template.flag(finding.flag(), finding.where(words), words)
@endfor
@if(!kind.rest().isEmpty())
<p class="caution">${kind.rest()}</p>
@endif
@endfor
