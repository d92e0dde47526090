@import org.quantlims.internal.service.config.InboxConfig
@import org.quantlims.internal.service.workbench.Upload
@import org.quantlims.internal.web.batches.BatchesPage
@import org.quantlims.internal.web.http.Visit
@param Visit visit
@param BatchesPage page
<form id="upload" class="card stack" method="post" action="upload" enctype="multipart/form-data" data-most-bytes="${Upload.MOST_BYTES}" data-most-files="${Upload.MOST_FILES}" data-too-large="${visit.say("refused.upload", Upload.MOST_BYTES >> 20, Upload.MOST_FILES)}">
<h2>${visit.say("new.title")}</h2>
@template.token(visit)
<input type="hidden" name="once" value="${page.once()}">
@if(page.inboxes().stream().anyMatch(inbox -> !inbox.destinations().isEmpty() || inbox.methodFile() != null))
<label for="inbox">${visit.say("column.inbox")}</label>
<select id="inbox" name="inbox" aria-describedby="inbox-help">
<option value="">${visit.say("new.noInbox")}</option>
@for(InboxConfig inbox : page.inboxes())
<option value="${inbox.key()}">${inbox.key()}</option>
@endfor
</select>
<p id="inbox-help" class="soft">${visit.say(page.inboxes().stream().anyMatch(inbox -> !inbox.destinations().isEmpty()) ? "new.inbox.sends" : "new.inbox.help")}</p>
@endif
@if(!page.methods().isEmpty())
<label for="method">${visit.say("tab.method")}</label>
<select id="method" name="method">
<option value="">${visit.say("new.noMethod")}</option>
@for(String method : page.methods())
<option value="${method}">${visit.plain(method)}</option>
@endfor
</select>
@endif
<div class="drop">
<strong>${visit.say("new.drop")}</strong>
<span class="soft">${visit.say("new.drop.help")}</span>
<span>
<label class="button">${visit.say("new.files")}<input class="unseen" id="files" type="file" name="files" multiple></label>
<label class="button">${visit.say("new.folder")}<input class="unseen" id="folder" type="file" name="files" webkitdirectory></label>
</span>
</div>
<label for="cells">${visit.say("new.paste")}</label>
<textarea id="cells" name="cells" rows="6" wrap="off" spellcheck="false" placeholder="${visit.say("new.paste.added")}&#9;${visit.say("new.paste.area")}&#10;0&#9;1520&#10;20&#9;2910&#10;40&#9;4270"></textarea>
<button class="main">${visit.say("new.go")}</button>
</form>
