package org.quantlims.io.internal.write.html;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Trend;
import org.quantlims.io.internal.write.report.Finding;
import org.quantlims.io.internal.write.report.MethodInForce;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.report.SampleGrid;
import org.quantlims.io.internal.write.report.Visible;
import org.quantlims.io.internal.write.report.Words;

/** Chooses what the report shows of a run. The templates under {@code src/main/jte} lay it out and escape it. */
final class Page {
    /** The rows of one slice of a long table. */
    static final int SLICE = 500;

    private static final int MOST_SECTIONS = 24;
    private static final int MOST_REPEATED_FLAGS = 10;
    private static final int MOST_UNROUNDED = 100;
    private static final int GRID_WIDTH = 140;

    private static final int MOST_INPUTS_IN_TITLE = 3;
    private static final int HASH_IN_FOOTER = 12;

    final RunResult run;
    final Words words;
    final Overview overview;
    final Attention attention;
    final Origin origin;
    final List<Section> sections = new ArrayList<>();

    /** The sentences that say what a large batch's report leaves out. */
    final List<String> omissions = new ArrayList<>();

    Page(RunResult run) {
        this.run = run;
        words = Words.of(run.language());
        overview = new Overview(run, words);
        attention = new Attention(Finding.all(run, words), words);
        origin = new Origin(run.provenance(), words);
        Sections maker = new Sections(new MethodInForce(run), words);
        List<Result> worked = run.results().stream()
                .filter(result -> result.addition() != null || result.budget() != null)
                .toList();
        for (Result result : flaggedFirst(worked, Result::flags, "page.someResults")) {
            sections.add(maker.of(result));
        }
        for (Calibration curve : flaggedFirst(run.calibrations(), Calibration::flags, "page.someCurves")) {
            sections.add(maker.of(curve));
        }
        Stream.concat(
                        flaggedFirst(run.results(), Result::flags).stream().map(Result::analyte),
                        run.calibrations().stream().map(Calibration::analyte))
                .distinct()
                .limit(MOST_SECTIONS)
                .forEach(analyte -> {
                    List<Trend> trends = run.detail().trends(analyte);
                    if (!trends.isEmpty()) {
                        sections.add(maker.of(analyte, trends));
                    }
                });
    }

    private <T> List<T> flaggedFirst(List<T> items, Function<T, List<Flag>> flags, String omission) {
        if (items.size() <= MOST_SECTIONS) {
            return items;
        }
        omissions.add(words.say(omission, MOST_SECTIONS, items.size()));
        return flaggedFirst(items, flags).subList(0, MOST_SECTIONS);
    }

    private static <T> List<T> flaggedFirst(List<T> items, Function<T, List<Flag>> flags) {
        return items.stream()
                .sorted(Comparator.comparingInt(item -> -gravity(flags.apply(item))))
                .toList();
    }

    private static int gravity(List<Flag> flags) {
        int gravity = 0;
        for (Flag flag : flags) {
            int each = switch (flag.severity()) {
                case NOTE -> 1;
                case WARNING -> 2;
                case FAILURE -> 3;
            };
            gravity = Math.max(gravity, each);
        }
        return gravity;
    }

    @SuppressWarnings("NullAway") // The generated template takes null for "no interceptor", without saying so.
    void write(OutputStream out) throws IOException {
        Html.write(out, html -> JtereportGenerated.render(html, null, this));
    }

    /** Whether the table of results is so long that it would bury what needs attention. */
    boolean isLong() {
        return SampleGrid.isLarge(run);
    }

    /** Whether a section's flags are far enough from the first page to be worth repeating there. */
    boolean repeatsFlags() {
        return sections.size() > 2 || isLong();
    }

    List<Flag> repeatedFlags(Section section) {
        return repeatsFlags()
                ? section.flags().stream().limit(MOST_REPEATED_FLAGS).toList()
                : List.of();
    }

    /** Returns the samples by analytes, whose headings stand on end and take no width; only a note if they are too many. */
    Part grid() {
        SampleGrid grid = new SampleGrid(run);
        return grid.exists()
                ? new Part(
                        words.say("glance.grid"),
                        grid.tables(words.say("sample"), GRID_WIDTH, 0),
                        List.of(words.say("glance.key")))
                : new Part(words.say("glance.grid"), List.of(), List.of(words.say("glance.noGrid")));
    }

    /** Returns the table of curves, if there are several, and the unrounded results, if there are few. */
    List<Part> summaries() {
        List<Part> parts = new ArrayList<>();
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
                        !input.reader().equals("method") && !input.reader().equals("sample-sheet"))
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
