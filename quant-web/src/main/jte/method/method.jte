@import org.quantlims.internal.service.account.UserRole
@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@import java.util.List
@import java.util.Optional
@import org.quantlims.internal.web.method.MethodForm
@import org.quantlims.internal.web.method.MethodScreen
@import org.quantlims.internal.web.method.VendorAction
@param Visit visit
@param OpenBatch open
@param Optional<MethodForm> form
@param List<String> saved
!{String home = "batch/" + open.number();}
@template.batch.frame(visit = visit, open = open, tab = "method", content = @`
<div class="body editor halves" id="method" data-keep>
@template.injections.failure(visit, open)
@if(form.isPresent())
@template.method.keys(visit, open, form.get())
@endif
<div class="stack">
@if(open.inbox() != null)
<p class="note">${visit.say("method.ofInbox")}</p>
@endif
<form class="card stack" method="post" action="${home}/yaml" data-unapplied="${visit.say("editor.unapplied")}">
@template.batch.hidden(visit, open)
<h2><label for="yaml">${visit.say("method.text")}</label></h2>
<p class="soft">${visit.say("method.text.help")}</p>
<textarea id="yaml" name="yaml" rows="14" wrap="off" spellcheck="false" autocomplete="off" readonly="${!open.isEditable()}">${"\n" + open.edit().method()}</textarea>
<p class="buttons"><button id="apply-yaml" disabled="${!open.isEditable()}">${visit.say("method.text.go")}</button></p>
</form>
@if(open.isEditable())
@if(form.isPresent() && form.get().compounds().size() > 1)
<form class="card stack" method="post" action="${home}/ratio">
@template.batch.hidden(visit, open)
<h2>${visit.say("method.ratio")}</h2>
<input id="ratio-name" name="name" required maxlength="${MethodScreen.LONGEST_NAME}" placeholder="${visit.say("method.ratio.name")}" aria-label="${visit.say("method.ratio.name")}">
@for(String part : List.of("numerator", "denominator"))
<label>${visit.say("method.ratio." + part)}
<select id="${part}" name="${part}" required><option></option>
@for(String analyte : form.get().compounds())<option value="${analyte}">${visit.plain(analyte)}</option>@endfor
</select></label>
@endfor
<p class="buttons"><button id="add-ratio">${visit.say("method.ratio.go")}</button></p>
</form>
@endif
@if(VendorAction.isPossible(open))
<form class="card stack" method="post" action="${home}/vendor">
@template.batch.hidden(visit, open)
<p>${visit.say("offer.vendor")}</p>
<p class="buttons"><button id="vendor">${visit.say("offer.vendor.go")}</button></p>
</form>
@endif
<section class="card stack">
<h2>${visit.say("method.library")}</h2>
<form class="tools" method="post" action="${home}/keep" hidden="${!visit.may(UserRole.APPROVER)}">
@template.batch.hidden(visit, open)
<input id="method-name" name="name" required maxlength="${MethodScreen.LONGEST_NAME}" placeholder="${visit.say("method.name")}" aria-label="${visit.say("method.name")}">
<button id="keep">${visit.say("method.save")}</button>
@if(!saved.isEmpty())
<label class="line"><input id="replace" type="checkbox" name="replace" value="yes"> ${visit.say("method.replace")}</label>
@endif
</form>
@if(!saved.isEmpty())
<form class="tools" method="post" action="${home}/adopt">
@template.batch.hidden(visit, open)
<select id="saved" name="name" aria-label="${visit.say("method.library")}">
@for(String name : saved)<option value="${name}">${visit.plain(name)}</option>@endfor
</select>
<button id="adopt">${visit.say("method.adopt")}</button>
</form>
@endif
</section>
@endif
</div>
</div>
`)
