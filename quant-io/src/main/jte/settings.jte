@import java.util.Map
@import org.quantlims.io.internal.write.words.Visible
@param String title
@param Map<String, String> settings
<h3>${title}</h3>
<ul class="method">
@for(Map.Entry<String, String> setting : settings.entrySet())
<li class="${setting.getKey().length() + setting.getValue().length() > 44 ? "across" : null}"><span>${Visible.of(setting.getKey())}:</span> ${Visible.of(setting.getValue())}</li>
@endfor
</ul>
