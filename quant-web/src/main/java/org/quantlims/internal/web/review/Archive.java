package org.quantlims.internal.web.review;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Printable;
import org.quantlims.core.Quant;
import org.quantlims.core.RunRecord;
import org.quantlims.core.Verification;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.store.Item;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the archive holds of a batch: its report, and the record from which one result's plots are drawn. */
final class Archive {
    private static final Logger LOG = LoggerFactory.getLogger(Archive.class);
    private static final String REPORT = "report.html";

    /** The page around the frame has the heading and the verdict, and an excerpt must not pass for a report to sign. */
    private static final String PLOTS_FIRST = """
        <style>
        html, body { margin: 0; padding: 0; max-width: none; background: #fff; box-shadow: none; }
        header, .verdict, #origin { display: none; }
        main { display: flex; flex-direction: column; max-width: 700px; }
        .working { order: -1; }
        </style>
        """;

    private final ServiceConfig config;
    private final Quant quant;

    /** An analyst goes through one batch's results in turn, so the last batch is kept while memory allows. */
    private SoftReference<Recomputed> last = new SoftReference<>(null);

    private record Recomputed(Path record, FileTime modified, Verification verification) {}

    Archive(ServiceConfig config, Quant quant) {
        this.config = config;
        this.quant = quant;
    }

    boolean hasReport(Item.Origin origin) {
        return Files.isRegularFile(folder(origin).resolve(REPORT));
    }

    Reply report(Item.Origin origin) {
        if (!hasReport(origin)) {
            throw Refusal.of(404, "archive.none", origin.archive());
        }
        return Reply.report(out -> Files.copy(folder(origin).resolve(REPORT), out));
    }

    /** Returns a report of an item's sample and analyte alone, since that of a large batch leaves most plots out. */
    Reply plots(Item item, Locale language) {
        ReportedResult held = item.results().get(0);
        Verification verification;
        try {
            verification = recompute(folder(item.origin()).resolve("result.json"));
        } catch (IOException | QuantException e) {
            LOG.warn("The plots of number {} cannot be drawn: {}", item.number(), Printable.failure(e));
            return instead("archive.unreadable", item, language);
        }
        if (verification.differences() > 0) {
            return instead("archive.differs", item, language);
        }
        RunResult run = verification.run();
        List<Result> results = run.results().stream()
                .filter(result -> result.sample().equals(held.sample())
                        && result.analyte().equals(held.analyte()))
                .toList();
        if (results.isEmpty()) {
            return instead("archive.lacks", item, language);
        }
        boolean fromCurve = results.stream().anyMatch(result -> result.technique() == Result.Technique.CALIBRATION);
        List<Calibration> curves = run.calibrations().stream()
                .filter(curve -> fromCurve && curve.analyte().equals(held.analyte()))
                .toList();
        RunResult alone = new RunResult(held.status(), run.flags(), results, curves, run.provenance(), language);
        ResultWriter html = quant.plugins().writers().stream()
                .filter(writer -> writer.id().equals("html"))
                .findFirst()
                .orElseThrow();
        return Reply.report(out -> {
            html.write(alone, out);
            out.write(PLOTS_FIRST.getBytes(StandardCharsets.UTF_8));
        });
    }

    private synchronized Verification recompute(Path record) throws IOException {
        FileTime modified = Files.getLastModifiedTime(record);
        Recomputed known = last.get();
        if (known == null || !known.record().equals(record) || !known.modified().equals(modified)) {
            known = new Recomputed(record, modified, quant.verify(RunRecord.open(record), difference -> {}));
            last = new SoftReference<>(known);
        }
        return known.verification();
    }

    private static Reply instead(String key, Item item, Locale language) {
        return Reply.framedText(Visit.WORDS.get(key, item.origin().archive()).in(language));
    }

    private Path folder(Item.Origin origin) {
        return new org.quantlims.internal.service.batch.Archive(config).folder(origin.archive());
    }
}
