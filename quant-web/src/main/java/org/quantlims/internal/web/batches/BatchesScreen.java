package org.quantlims.internal.web.batches;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quantlims.internal.service.StatusReader;
import org.quantlims.internal.service.account.Tokens;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.BatchSummary;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.workbench.SavedMethods;
import org.quantlims.internal.service.workbench.Upload;
import org.quantlims.internal.service.workbench.Uploads;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;
import org.quantlims.io.Template;

/** Takes new batches from files, pasted cells or an example, and lists all batches. */
public final class BatchesScreen implements Screen {
    private static final int PAGE = 100;

    private final ServiceConfig config;
    private final Store store;
    private final StatusReader status;
    private final SavedMethods methods;
    private final Uploads uploads;
    /** The batch that each form has made, so that a form which is sent twice makes one. */
    private final Cache<String, Long> made =
            CacheBuilder.newBuilder().maximumSize(1000).build();

    @Inject
    BatchesScreen(ServiceConfig config, Store store, StatusReader status, SavedMethods methods, Uploads uploads) {
        this.config = config;
        this.store = store;
        this.status = status;
        this.methods = methods;
        this.uploads = uploads;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/", this::show)
                .get("/template", BatchesScreen::template)
                .post("/upload", this::upload)
                .post("/example", this::example);
    }

    private Reply show(Visit visit) throws IOException {
        long before = visit.count("before", Integer.MAX_VALUE);
        List<BatchSummary> batches =
                store.read(transaction -> transaction.batches().summaries(before, PAGE + 1));
        return Reply.page(
                "batches/batches",
                visit,
                "page",
                new BatchesPage(
                        batches.subList(0, Math.min(PAGE, batches.size())),
                        batches.size() > PAGE ? batches.get(PAGE - 1).batch().number() : 0,
                        methods.names(),
                        config.inboxes(),
                        config.inboxes().isEmpty() ? null : status.read(),
                        Tokens.next()));
    }

    private static Reply template(Visit visit) {
        Template template = Stream.of(Template.values())
                .filter(any -> any.name().equalsIgnoreCase(visit.field("kind")))
                .findFirst()
                .orElseThrow(Refusal::missing);
        String method = template.methodFileName();
        if (method != null && visit.field("part").equals("method")) {
            return Reply.download(method, out -> template.writeMethod(visit.language(), out));
        }
        return Reply.download(template.fileName(), out -> template.write(visit.language(), out));
    }

    private Reply upload(Visit form) throws IOException {
        List<Upload.File> files = new ArrayList<>(form.files());
        if (!form.field("cells").isBlank()) {
            files.add(Upload.File.of(
                    form.say("new.pasted") + ".txt", (form.field("cells") + "\n").getBytes(StandardCharsets.UTF_8)));
        }
        if (files.isEmpty()) {
            throw Refusal.of(400, "new.nothing");
        }
        InboxConfig inbox = form.field("inbox").isEmpty()
                ? null
                : config.inboxes().stream()
                        .filter(any -> any.key().equals(form.field("inbox")))
                        .findFirst()
                        .orElseThrow(Refusal::malformed);
        String method = form.field("method").isEmpty()
                ? null
                : Optional.ofNullable(methods.find(form.field("method"))).orElseThrow(Refusal::malformed);
        return submit(form, new Upload(files, method, inbox, form.user(), form.language()));
    }

    private Reply example(Visit form) throws IOException {
        Example example = Stream.of(Example.values())
                .filter(any -> any.key().equals(form.field("example")))
                .findFirst()
                .orElseThrow(Refusal::malformed);
        return submit(form, new Upload(example.files(), null, null, form.user(), form.language()));
    }

    private synchronized Reply submit(Visit form, Upload upload) throws IOException {
        String once = Disk.sha256(form.field("once")
                + upload.files().stream().map(file -> file.name() + file.size()).toList()
                + form.field("cells")
                + form.field("inbox")
                + form.field("method"));
        Long number = form.field("once").isEmpty() ? null : made.getIfPresent(once);
        if (number == null) {
            number = uploads.submit(upload);
            made.put(once, number);
        }
        return Reply.redirect(form, "batch/" + number);
    }
}
