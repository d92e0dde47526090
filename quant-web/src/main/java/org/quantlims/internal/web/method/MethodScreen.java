package org.quantlims.internal.web.method;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.workbench.BatchChangedException;
import org.quantlims.internal.service.workbench.Computations;
import org.quantlims.internal.service.workbench.Computed;
import org.quantlims.internal.service.workbench.MethodEdits;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.SavedMethods;
import org.quantlims.internal.web.batch.OpenBatches;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Edits the draft's method in a form or as text, saves it under a name, and applies a saved one. */
public final class MethodScreen implements Screen {
    public static final int LONGEST_NAME = 80;

    private final OpenBatches batches;
    private final Computations computations;
    private final SavedMethods saved;

    @Inject
    MethodScreen(OpenBatches batches, Computations computations, SavedMethods saved) {
        this.batches = batches;
        this.computations = computations;
        this.saved = saved;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/batch/{n}/method", this::show)
                .post("/batch/{n}/method", this::setKeys)
                .post("/batch/{n}/yaml", this::setText)
                .post("/batch/{n}/ratio", this::addRatio)
                .post("/batch/{n}/keep", UserRole.APPROVER, this::save)
                .post("/batch/{n}/adopt", this::adopt);
    }

    private Reply show(Visit visit) throws IOException {
        OpenBatch open = batches.of(visit);
        if (open.revisions().isEmpty()) {
            throw Refusal.missing();
        }

        return Reply.page(
                "method/method",
                visit,
                "open",
                open,
                "form",
                Optional.ofNullable(open.computed().method()).map(valid -> new MethodForm(visit, open)),
                "saved",
                saved.names());
    }

    private Reply setKeys(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        requireMethod(open);
        apply(form, open, new MethodForm(form, open).applied());
        return Reply.redirect(form, Visit.link("batch/" + open.number() + "/method", "analyte", form.field("show")));
    }

    private Reply setText(Visit form) throws IOException {
        return apply(form, batches.toChange(form), form.field("yaml").replace("\r\n", "\n"));
    }

    /** A ratio takes the place of one that has its name. */
    private Reply addRatio(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        requireMethod(open);
        Map<String, String> ratio = new LinkedHashMap<>();
        List.of("name", "numerator", "denominator")
                .forEach(key -> ratio.put(key, form.field(key).strip()));
        String method = open.edit().method();
        List<Object> ratios =
                new ArrayList<>(MethodEdits.keys(method).get("ratios") instanceof List<?> old ? old : List.of());
        ratios.removeIf(old -> old instanceof Map<?, ?> keys
                && String.valueOf(keys.get("name")).equals(ratio.get("name")));
        ratios.add(ratio);
        apply(form, open, MethodEdits.with(method, List.of("ratios"), ratios));
        return Reply.redirect(form, "batch/" + open.number());
    }

    private static void requireMethod(OpenBatch open) {
        if (open.computed().method() == null) {
            throw new BatchChangedException();
        }
    }

    private Reply adopt(Visit form) throws IOException {
        String text = saved.find(form.field("name"));
        if (text == null) {
            throw Refusal.malformed();
        }
        Reply reply = apply(form, batches.toChange(form), text);
        form.tell(Visit.WORDS.get("method.adopted", form.field("name")));
        return reply;
    }

    /** An invalid method is refused. One that only does not suit the batch is taken, and the page says why it fails. */
    private Reply apply(Visit form, OpenBatch open, String method) throws IOException {
        Edit edit = new Edit(open.edit().sheet(), method);
        requireValid(computations.of(open.batch(), open.base(), edit, open.language()));
        return batches.edit(form, open, edit);
    }

    private static void requireValid(Computed computed) {
        if (computed.method() == null) {
            throw requireNonNull(computed.failure());
        }
    }

    private Reply save(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        requireValid(open.computed());
        String name = form.field("name").replaceAll("\\s+", " ").strip();
        if (name.isEmpty() || name.length() > LONGEST_NAME || !name.equals(form.plain(name))) {
            throw Refusal.of(400, "method.badName", LONGEST_NAME);
        }
        if (!saved.save(
                name, open.edit().method(), form.user(), !form.field("replace").isEmpty())) {
            throw Refusal.of(409, "method.nameTaken", name);
        }
        form.tell(Visit.WORDS.get("method.saved", name));
        return OpenBatches.back(form);
    }
}
