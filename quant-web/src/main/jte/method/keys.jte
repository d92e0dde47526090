@import org.quantlims.internal.service.workbench.OpenBatch
@import org.quantlims.internal.web.http.Visit
@import java.util.List
@import org.quantlims.internal.web.method.MethodForm
@param Visit visit
@param OpenBatch open
@param MethodForm form
<form class="card keys" id="keys" method="post" action="batch/${open.number()}/method" autocomplete="off" data-unapplied="${visit.say("editor.unapplied")}">
@template.batch.hidden(visit, open)
<input type="hidden" name="analyte" value="${form.analyte()}">
<div class="tools">
<button id="apply" class="main" disabled="${!open.isEditable()}">${visit.say("editor.apply")}</button>
@if(form.compounds().size() > 1 || form.compounds().stream().anyMatch(form::hasOwnKeys))
<label>${visit.say("method.for")}
<select id="show" name="show" data-submits="apply" disabled="${!open.isEditable()}">
<option value="">${visit.say("editor.allAnalytes")}</option>
@for(String analyte : form.compounds())
<option value="${analyte}" selected="${analyte.equals(form.analyte())}">${form.hasOwnKeys(analyte) ? visit.say("method.hasOwn", analyte) : visit.plain(analyte)}</option>
@endfor
</select></label>
@endif
</div>
@for(MethodForm.Group group : form.groups())
<fieldset disabled="${!open.isEditable()}"><legend>${visit.say("keys." + group.name())}</legend>
@if(Visit.WORDS.has("keys." + group.name() + ".help"))
<p class="soft" id="help-${group.name()}">${visit.say("keys." + group.name() + ".help")}</p>
@endif
@for(String key : group.keys())
!{List<String> choices = form.choices(key); String id = "key-" + key.replace('.', '-');}
<div class="key">
<label for="${id}">${visit.say("key." + key)}</label>
@if(choices.isEmpty())
<input id="${id}" name="${key}" value="${form.value(key)}" placeholder="${form.otherwise(key)}" inputmode="${form.isNumber(key) ? "decimal" : "text"}" list="${List.of("internalStandard", "impurities.of").contains(key) ? "compounds" : null}" aria-describedby="${id}-help" spellcheck="false">
@else
<select id="${id}" name="${key}" aria-describedby="${id}-help">
<option value="">${form.otherwise(key).isEmpty() ? visit.say("method.notSet") : form.otherwise(key)}</option>
@for(String choice : choices)
<option value="${choice}" selected="${choice.equals(form.value(key))}">${form.label(key, choice)}</option>
@endfor
</select>
@endif
<span class="soft" id="${id}-help">${visit.say("key." + key + ".help")}@if(form.overruled(key) > 0) <strong>${visit.say("method.overruled", form.overruled(key))}</strong>@endif</span>
</div>
@endfor
</fieldset>
@endfor
<datalist id="compounds"><option value="none"></option>@for(String compound : form.compounds())<option value="${compound}"></option>@endfor</datalist>
</form>
