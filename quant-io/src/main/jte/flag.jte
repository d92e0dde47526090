@import org.quantlims.api.result.Flag
@import org.quantlims.io.internal.write.report.Visible
@import org.quantlims.io.internal.write.report.Words
@param Flag flag
@param String where
@param Words words
<p class="flag ${flag.severity().key()}"><strong>${words.say("severity." + flag.severity().key())}</strong>
<code>${flag.code()}</code> <span>${Visible.of(where)}</span><br>${Visible.of(flag.message())}</p>
