package org.quantlims.cli.internal.command;

import com.google.common.collect.Lists;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Formats;
import org.quantlims.core.Quant;
import org.quantlims.io.Documents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows what was read, before anything is computed. */
@Command(
        name = "peaks",
        sortOptions = false,
        description = "Show the peaks that were read, with the method's names and the sheet's values.",
        footer = {
            "",
            "Examples:",
            "  quant peaks docs/examples/cortisol.csv",
            "  quant peaks exports/ --samples samples.csv --format json"
        })
public final class PeaksCommand implements Callable<Integer> {
    private static final List<Column> COLUMNS =
            Stream.of(Column.values()).filter(column -> column != Column.ADDED).toList();

    private final Provider<Quant> quant;
    private final Console console;

    @Mixin
    private final InputOptions input = new InputOptions();

    @Mixin
    private final FormatOption format = new FormatOption();

    @Mixin
    private final LanguageOption language = new LanguageOption();

    private record Document(List<?> peaks, List<InputFile> inputs, List<String> notes) {}

    @Inject
    PeaksCommand(Provider<Quant> quant, Console console) {
        this.quant = quant;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Batch batch = quant.get().read(input.job(language.locale()));
        if (format.isJson()) {
            Formats.writeJson(
                    console.out(),
                    new Document(
                            Lists.transform(batch.peaks(), PeaksCommand::fields),
                            batch.inputs(),
                            batch.notes(language.locale())));
        } else {
            print(batch);
        }
        return ExitCode.DONE;
    }

    private static Map<String, @Nullable Object> fields(Peak peak) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>(Map.of("file", peak.file()));
        fields.put("line", peak.line() > 0 ? peak.line() : null);
        COLUMNS.forEach(column -> fields.put(column.key(), peak.get(column)));
        return fields;
    }

    private void print(Batch batch) throws IOException {
        List<InputFile> files = batch.inputs().stream()
                .filter(file -> !Set.of("method", InputFile.SHEET).contains(file.reader()))
                .toList();
        List<String> headings = new ArrayList<>(List.of("file", "line"));
        COLUMNS.forEach(column -> headings.add(column.key()));
        String layout = "tn"
                + COLUMNS.stream().map(column -> column.isNumeric() ? "n" : "t").collect(Collectors.joining());
        Documents.table(
                layout,
                headings,
                Lists.transform(batch.peaks(), peak -> cells(peak, files.size() > 1)),
                0,
                console.out());
        long missing = batch.peaks().stream().filter(PeaksCommand::isMissing).count();
        console.print("\nPeaks: " + (batch.peaks().size() - missing)
                + (missing > 0 ? ", and " + missing + " not detected" : "") + ".\n");
        for (InputFile file : files) {
            console.print(Printable.of("Read " + file.name() + " as " + file.reader() + ".") + "\n");
        }
        for (String note : batch.notes(language.locale())) {
            console.print("Note: " + Printable.of(note) + "\n");
        }
    }

    private static List<String> cells(Peak peak, boolean withFile) {
        List<String> cells = new ArrayList<>(
                List.of(withFile ? peak.file() : "", peak.line() > 0 ? String.valueOf(peak.line()) : ""));
        COLUMNS.forEach(
                column -> cells.add(column == Column.AREA && isMissing(peak) ? "n.d." : cell(peak.get(column))));
        return cells;
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        if (value instanceof Boolean yes) {
            return yes ? "yes" : "";
        }
        return value instanceof Role role ? role.key() : Objects.toString(value, "");
    }

    private static boolean isMissing(Peak peak) {
        return peak.area() == null && peak.height() == null;
    }
}
