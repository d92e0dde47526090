@import java.util.Map
@import org.quantlims.io.internal.write.report.Visible
@param Page page
@template.part(page.origin.leftOut())
<h3>${page.words.say("origin.method")}</h3>
<ul class="method">
@for(Map.Entry<String, String> setting : page.origin.method().entrySet())
<li class="${setting.getKey().length() + setting.getValue().length() > 44 ? "across" : null}"><span>${Visible.of(setting.getKey())}:</span> ${Visible.of(setting.getValue())}</li>
@endfor
</ul>
