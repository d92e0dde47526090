package org.quantlims.io.internal.write.text;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.report.Cause;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.report.SampleGrid;
import org.quantlims.io.internal.write.report.Table;
import org.quantlims.io.internal.write.report.Words;

/** A large batch on a screen or two: what needs a look, by cause, and then the samples by analytes. */
final class Glance {
    private static final int WIDTH = 98;
    private static final int MOST_LINES_OF_VALUES = 100;
    private static final int MOST_ROWS_OF_A_MAP = 400;
    private static final int MOST_COLUMNS_OF_A_MAP = 80;

    private final RunResult run;
    private final Words words;
    private final Screen screen;

    Glance(RunResult run, Words words, Screen screen) {
        this.run = run;
        this.words = words;
        this.screen = screen;
    }

    void write() throws IOException {
        List<Cause> causes = Cause.all(run, words);
        screen.heading(words.say("page.attention"));
        if (run.status() == Status.OK) {
            screen.paragraph(words.say("page.attention.none"), 0);
        }
        for (Cause cause : causes) {
            if (cause.isProblem()) {
                screen.paragraph(title(cause.example()) + cause.reach(words), 0);
                screen.paragraph(cause.sentence(words), 1);
            }
        }
        for (Flag flag : Cause.ofRun(run, words)) {
            screen.paragraph(title(flag) + flag.message(), 0);
        }
        if (!Cause.notes(causes, words).isEmpty()) {
            screen.paragraph(Cause.notes(causes, words), 0);
        }
        grid(new SampleGrid(run));
    }

    private String title(Flag flag) {
        return words.say("severity." + flag.severity().key()) + " " + flag.code() + ": ";
    }

    private void grid(SampleGrid grid) throws IOException {
        if (!grid.exists()) {
            return;
        }
        List<Table> tables = grid.tables(words.say("sample"), WIDTH, WIDTH);
        if (tables.size() == 1
                || tables.stream().mapToInt(table -> table.rows().size() + 2).sum() <= MOST_LINES_OF_VALUES) {
            screen.heading(words.say("results"));
            screen.body(new Part("", tables, List.of(words.say("glance.key"))), 0);
            return;
        }
        List<String> samples = grid.samples();
        List<String> analytes = grid.analytes();
        if (samples.size() <= MOST_COLUMNS_OF_A_MAP && analytes.size() < samples.size()) {
            map(words.say("analyte"), analytes, samples, (analyte, sample) -> mark(grid.at(sample, analyte)));
        } else if (samples.size() <= MOST_ROWS_OF_A_MAP && analytes.size() <= MOST_COLUMNS_OF_A_MAP) {
            map(words.say("sample"), samples, analytes, (sample, analyte) -> mark(grid.at(sample, analyte)));
        }
    }

    /** Where the values would fill many screens, each result is one character, under numbered columns in groups of ten. */
    private void map(String heading, List<String> rows, List<String> columns, BinaryOperator<String> mark)
            throws IOException {
        StringBuilder ruler = new StringBuilder();
        StringJoiner names = new StringJoiner("; ");
        for (int i = 0; i < columns.size(); i++) {
            ruler.append(i % 10 == 0 ? String.format(Locale.ROOT, "%-11d", i + 1) : "");
            names.add((i + 1) + "=" + columns.get(i));
        }
        Table table = Table.of("tt", heading, ruler.toString());
        for (String row : rows) {
            table.add(
                    row,
                    IntStream.range(0, columns.size())
                            .mapToObj(i -> mark.apply(row, columns.get(i)) + (i % 10 == 9 ? " " : ""))
                            .collect(Collectors.joining()));
        }
        screen.heading(words.say("results"));
        screen.body(new Part("", List.of(table), List.of(words.say("glance.mapKey"), names.toString())), 0);
    }

    private static String mark(@Nullable Result result) {
        if (result == null) {
            return " ";
        }
        return switch (result.status()) {
            case FAILED -> "×";
            case WARNING -> "!";
            case OK -> result.qualifier() == null ? "·" : result.qualifier().symbol();
        };
    }
}
