package org.quantlims.internal.web.batch;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.workbench.Downloads;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.ReviewedCause;
import org.quantlims.internal.service.workbench.Signing;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;
import org.quantlims.io.internal.write.pdf.PdfReport;
import org.quantlims.io.internal.write.xlsx.RunWorkbook;

/** Gives what the page shows as a report, a workbook or a zip. */
public final class DownloadActions implements Screen {
    private final OpenBatches batches;
    private final Downloads downloads;

    @Inject
    DownloadActions(OpenBatches batches, Downloads downloads) {
        this.batches = batches;
        this.downloads = downloads;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/batch/{n}/pdf", this::pdf)
                .get("/batch/{n}/report", this::report)
                .get("/batch/{n}/workbook", this::workbook)
                .get("/batch/{n}/zip", this::zip);
    }

    /** The engine's report knows no decisions, so they are added: a rejected value must not pass for a good one. */
    private Reply report(Visit visit) throws IOException {
        OpenBatch open = computed(visit);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        downloads.write(open, "html", bytes);
        String report = bytes.toString(StandardCharsets.UTF_8);
        int place = report.indexOf("</header>") + "</header>".length();
        String whole = report.substring(0, place)
                + Reply.html("batch/decisions", visit, "open", open)
                + report.substring(place);
        return Reply.download(name(open, "html"), out -> out.write(whole.getBytes(StandardCharsets.UTF_8)));
    }

    /** With a sample's name, the report shows that sample alone. */
    private Reply pdf(Visit visit) throws IOException {
        OpenBatch open = computed(visit);
        RunResult run = requireNonNull(open.computed().run());
        String sample = visit.field("sample").isEmpty() ? null : visit.field("sample");
        if (sample != null
                && run.results().stream().noneMatch(result -> result.sample().equals(sample))) {
            throw Refusal.missing();
        }
        ByteArrayOutputStream pdf = new ByteArrayOutputStream();
        PdfReport.write(run, review(visit, open), sample, pdf);
        return Reply.download(sample == null ? name(open, "pdf") : sample + "-" + open.number() + ".pdf", pdf::writeTo);
    }

    private static PdfReport.Review review(Visit visit, OpenBatch open) {
        List<PdfReport.Signature> signatures = Signing.standing(open).stream()
                .map(approval -> new PdfReport.Signature(
                        approval.person(),
                        withZone(approval.time()),
                        approval.meaning(),
                        approval.passwordAsked(),
                        approval.recordSha256(),
                        approval.decisionsSha256()))
                .toList();
        List<PdfReport.Decision> decisions = new ArrayList<>();
        for (ReviewedCause cause : open.review().causes()) {
            ReviewEvent verdict = cause.verdict();
            if (verdict != null) {
                decisions.add(new PdfReport.Decision(
                        cause.cause(),
                        cause.isAccepted(),
                        verdict.person(),
                        visit.time(verdict.time()),
                        verdict.reason()));
            }
        }

        String identifier = visit.say("batch.number", open.number()) + ", "
                + (open.isUnsaved()
                        ? visit.say("decisions.draft")
                        : visit.say("batch.revision", open.latest().number()));
        return new PdfReport.Review(
                identifier,
                signatures.isEmpty(),
                decisions,
                rejected(open),
                signatures,
                open.releasedRules().stream()
                        .map(event -> releasedRule(visit, event))
                        .toList());
    }

    private static Set<List<String>> rejected(OpenBatch open) {
        return open.computed().reported().keySet().stream()
                .filter(key -> open.summary().discarded() || open.review().rejection(key) != null)
                .map(key -> List.of(key.sample(), key.analyte()))
                .collect(Collectors.toSet());
    }

    /** Says who released results although their controls break a rule across runs, and why. */
    public static String releasedRule(Visit visit, ReviewEvent event) {
        return visit.plain(visit.say(
                "decisions.releasedRule",
                String.valueOf(requireNonNull(event.cause()).analyte()),
                event.person(),
                visit.time(event.time()),
                event.reason()));
    }

    private static String withZone(Instant time) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm xxx", Locale.ROOT)
                .format(time.atZone(ZoneId.systemDefault()));
    }

    private Reply workbook(Visit visit) throws IOException {
        OpenBatch open = computed(visit);
        return Reply.download(
                name(open, "xlsx"),
                out -> RunWorkbook.write(requireNonNull(open.computed().run()), rejected(open), out));
    }

    private Reply zip(Visit visit) throws IOException {
        OpenBatch open = computed(visit);
        String decisions = Reply.html("batch/decisionsPage", visit, "open", open);
        return Reply.download(name(open, "zip"), out -> downloads.zip(open, decisions, out));
    }

    private OpenBatch computed(Visit visit) throws IOException {
        OpenBatch open = batches.of(visit);
        if (open.computed().run() == null) {
            throw Refusal.missing();
        }
        return open;
    }

    private static String name(OpenBatch open, String extension) {
        return open.batch().name().replaceFirst("\\.\\w{1,5}$", "") + "-" + open.number()
                + (open.isUnsaved() ? "-draft" : "-r" + open.latest().number()) + "." + extension;
    }
}
