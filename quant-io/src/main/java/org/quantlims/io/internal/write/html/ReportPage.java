package org.quantlims.io.internal.write.html;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.report.AssayParts;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.SampleGrid;
import org.quantlims.io.internal.write.words.Visible;
import org.quantlims.io.internal.write.words.Words;

/** Chooses what the report shows of a run. The templates under {@code src/main/jte} lay it out and escape it. */
final class ReportPage {
    /** The rows of one slice of a long table. */
    static final int SLICE = 500;

    /** The lines of a list of notes, or of the flags behind a cause. */
    static final int MOST_LINES = 50;

    private static final int MOST_CAUSES_WITHOUT_INDEX = 10;
    private static final int MOST_UNROUNDED = 100;
    private static final int GRID_WIDTH = 140;

    private static final int MOST_INPUTS_IN_TITLE = 3;
    private static final int HASH_IN_FOOTER = 12;

    final RunResult run;
    final Words words;
    final Overview overview;
    final ProvenanceParts origin;
    final ChosenSections working;

    ReportPage(RunResult run) {
        this.run = run;
        words = Words.of(run.language());
        overview = new Overview(run, words);
        origin = new ProvenanceParts(run.provenance(), words);
        working = new ChosenSections(run, words);
    }

    @SuppressWarnings("NullAway") // The generated template takes null for "no interceptor", without saying so.
    void write(OutputStream out) throws IOException {
        Html.write(out, html -> JtereportGenerated.render(html, null, this));
    }

    /** Whether the table of results is so long that it would bury what needs attention. */
    boolean isLong() {
        return SampleGrid.isLarge(run);
    }

    /** Whether the causes are so many that they open with a table of their kinds. */
    boolean indexesCauses() {
        return run.causes().size() > MOST_CAUSES_WITHOUT_INDEX;
    }

    /** Returns the id of the causes of one kind. */
    static String anchor(Flag.Severity severity, String code) {
        return severity.key() + "-" + code;
    }

    /** Returns the samples by analytes, whose headings stand on end and take no width; only a note if they are too many. */
    Part grid() {
        SampleGrid grid = new SampleGrid(run, words);
        return grid.exists()
                ? new Part(words.say("glance.grid"), grid.tables(GRID_WIDTH, 0), List.of(words.say("glance.key")))
                : new Part(words.say("glance.grid"), List.of(), List.of(words.say("glance.noGrid")));
    }

    /** Returns the specifications, the weighings, the table of curves, if there are several, and the unrounded results, if there are few. */
    List<Part> summaries() {
        List<Part> parts =
                new ArrayList<>(List.of(AssayParts.specifications(run, words), AssayParts.preparations(run, words)));
        if (run.calibrations().size() > 1) {
            parts.add(overview.curves(run.calibrations()));
        }
        if (run.results().size() <= MOST_UNROUNDED) {
            parts.add(overview.unrounded(run.results()));
        }
        parts.removeIf(Part::isEmpty);
        return parts;
    }

    /** Returns the names of the files that peaks came from. */
    String subject() {
        List<String> names = run.provenance().inputs().stream()
                .filter(input ->
                        !input.reader().equals("method") && !input.reader().equals(InputFile.SHEET))
                .map(InputFile::name)
                .toList();
        String named = String.join(", ", names.subList(0, Math.min(MOST_INPUTS_IN_TITLE, names.size())));
        return Visible.of(
                names.size() > MOST_INPUTS_IN_TITLE
                        ? words.say("subject.more", named, names.size() - MOST_INPUTS_IN_TITLE)
                        : named);
    }

    /** Returns what ties each printed sheet to its run. */
    String footer() {
        String footer = "Quant " + run.provenance().version();
        if (!run.provenance().inputs().isEmpty()) {
            String hash = run.provenance().inputs().get(0).sha256();
            footer += " · SHA-256 " + hash.substring(0, Math.min(HASH_IN_FOOTER, hash.length()));
        }
        return footer;
    }
}
