@import java.util.List
@import org.quantlims.io.internal.write.words.Visible
@import org.quantlims.io.internal.write.words.Words
@param List<String> lines
@param Words words
<ul>
@for(String line : lines.subList(0, Math.min(ReportPage.MOST_LINES, lines.size())))
<li>${Visible.of(line)}</li>
@endfor
@if(lines.size() > ReportPage.MOST_LINES)
<li>${words.say("rows.more", ReportPage.MOST_LINES, lines.size())}</li>
@endif
</ul>
