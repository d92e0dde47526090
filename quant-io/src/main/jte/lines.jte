@import java.util.List
@import org.quantlims.io.internal.write.report.Visible
@import org.quantlims.io.internal.write.report.Words
@param List<String> lines
@param Words words
<ul>
@for(String line : lines.subList(0, Math.min(Page.MOST_LINES, lines.size())))
<li>${Visible.of(line)}</li>
@endfor
@if(lines.size() > Page.MOST_LINES)
<li>${words.say("rows.more", Page.MOST_LINES, lines.size())}</li>
@endif
</ul>
