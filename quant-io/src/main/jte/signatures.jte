@import java.util.List
@import org.quantlims.io.internal.write.words.Words
@param String madeBy
@param Words words
<div class="whole">
<p class="small">${madeBy}</p>
<h2>${words.say("sign")}</h2>
@for(String role : List.of("sign.analyst", "sign.reviewer"))
<div class="sign"><strong>${words.say(role)}</strong><span>${words.say("sign.name")}</span><span>${words.say("sign.signature")}</span><span>${words.say("sign.date")}</span></div>
@endfor
</div>
