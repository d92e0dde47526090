package org.quantlims.internal.web.review;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.quantlims.internal.service.ServiceStatus;
import org.quantlims.internal.service.outbox.SampleEvent;

/** Fills the templates under {@code src/main/jte}. */
@SuppressWarnings("NullAway") // A generated template takes null for "no interceptor", without saying so.
final class Templates {
    private Templates() {}

    static Reply style() throws IOException {
        try (InputStream in = Templates.class.getResourceAsStream("style.css")) {
            return Reply.text(200, "text/css", new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    static Reply login(int status, Visit visit, String user, String next, String problem) {
        return Reply.page(status, out -> JteloginGenerated.render(out, null, visit, user, next, problem));
    }

    static Reply refusal(Visit visit, Refusal refusal) {
        return refusal(visit, refusal, "/");
    }

    static Reply refusal(Visit visit, Refusal refusal, String back) {
        return Reply.page(refusal.status, out -> JterefusalGenerated.render(out, null, visit, refusal, back));
    }

    static Reply overview(Visit visit, ServiceStatus status, List<BatchLine> batches) {
        return Reply.page(200, out -> JteoverviewGenerated.render(out, null, visit, status, batches));
    }

    static Reply batch(Visit visit, BatchPage page) {
        return Reply.page(200, out -> JtebatchGenerated.render(out, null, visit, page));
    }

    static Reply item(Visit visit, ItemPage page) {
        return Reply.page(200, out -> JteitemGenerated.render(out, null, visit, page));
    }

    static Reply sample(Visit visit, String name, List<SampleEvent> events, PastDecisions past) {
        return Reply.page(200, out -> JtesampleGenerated.render(out, null, visit, name, events, past));
    }
}
