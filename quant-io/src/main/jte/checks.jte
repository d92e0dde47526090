@import java.util.List
@import java.util.Map
@import org.quantlims.api.result.CheckUse
@import org.quantlims.io.internal.write.report.CheckList
@import org.quantlims.io.internal.write.words.Visible
@param ReportPage page
<h3>${page.words.say("checks")}</h3>
<p class="small">${page.words.say("checks.named")}</p>
<table class="checks"><tbody>
@for(Map.Entry<String, List<CheckUse>> fate : CheckList.byFate(page.run, page.words).entrySet())
<tr><td><strong>${Visible.of(fate.getKey())}.</strong>
@for(int i = 0; i < fate.getValue().size(); i++)!{CheckUse use = fate.getValue().get(i);}${i == 0 ? "" : "; "}${Visible.of(page.words.title(use.code()))} <code>${Visible.of(use.code())}</code>${Visible.of(CheckList.analytes(use, page.words))}@endfor
</td></tr>
@endfor
</tbody></table>
