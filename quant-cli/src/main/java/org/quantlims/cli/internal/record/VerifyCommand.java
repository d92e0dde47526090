package org.quantlims.cli.internal.record;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.cli.internal.Console;
import org.quantlims.cli.internal.ExitCode;
import org.quantlims.core.Quant;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.plugin.Printable;
import org.quantlims.io.internal.write.json.CalibrationFields;
import org.quantlims.io.internal.write.json.Json;
import org.quantlims.io.internal.write.json.ResultFields;
import org.quantlims.io.internal.write.json.RunFields;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Recomputes a record from the rows and the method that it holds. */
@Command(
        name = "verify",
        description = "Recompute a record from its own rows and method, and name each difference.",
        footer = {"", "Example:", "  quant verify results/result.json", "", "Exits with 1 if anything differs."})
public final class VerifyCommand implements Callable<Integer> {
    private final Provider<Quant> quant;
    private final Console console;

    @Parameters(paramLabel = "result.json", description = "The record, or the folder that holds it.")
    private Path file = Path.of("");

    @Inject
    VerifyCommand(Provider<Quant> quant, Console console) {
        this.quant = quant;
        this.console = console;
    }

    @Override
    public Integer call() {
        RecordFile record = RecordFile.open(file);
        RecordedInput input = new RecordedInput(record);
        String version = input.outline().object("provenance").text("version");
        RunResult run = input.recompute(quant.get());

        Differences differences = new Differences(this::println);
        differences.compare(input.outline(), outline(run, version), "");
        record.scan(Map.of(
                RecordFile.RESULTS, against(run.results(), ResultFields::result, VerifyCommand::about, differences),
                RecordFile.CALIBRATIONS,
                        against(
                                run.calibrations(),
                                CalibrationFields::calibration,
                                VerifyCommand::about,
                                differences)));
        beyond(input.outline(), RecordFile.RESULTS, run.results(), VerifyCommand::about, differences);
        beyond(input.outline(), RecordFile.CALIBRATIONS, run.calibrations(), VerifyCommand::about, differences);
        compareUse(input, run.provenance().rows(), differences);

        long count = differences.count();
        println((count == 0 ? "" : "\n")
                + Printable.of(record.name())
                + (count == 0
                        ? ": verified, no differences."
                        : ": NOT verified, " + counted(count, "difference") + "."));
        println("Quant " + Product.version() + " recomputed "
                + counted(run.results().size(), "result") + " and "
                + counted(run.calibrations().size(), "curve") + " from "
                + counted(run.provenance().rows().size(), "row")
                + ". The record is from Quant " + Printable.of(version) + "; the run's status is "
                + run.status().key() + ".");
        return count == 0 ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }

    /** Returns the recomputed record without its long lists, as if the record's version had written it. */
    private static Map<?, ?> outline(RunResult run, String version) {
        Provenance provenance = new Provenance(
                version, run.provenance().inputs(), run.provenance().method(), List.of());
        Map<?, ?> tree = tree(
                new RunResult(run.status(), run.flags(), List.of(), List.of(), provenance, run.language()),
                RunFields::run);
        tree.remove(RecordFile.RESULTS);
        tree.remove(RecordFile.CALIBRATIONS);
        Field.of("", "provenance", tree.get("provenance")).members().remove("rows");
        return tree;
    }

    private static <T> ObjIntConsumer<Field> against(
            List<T> items, BiConsumer<Json, T> fields, Function<T, String> about, Differences differences) {
        return (recorded, index) -> {
            if (index >= items.size()) {
                differences.add(recorded.path().replaceFirst("\\.$", ""), "an entry", "none");
                return;
            }
            Map<?, ?> recomputed = tree(items.get(index), fields);
            if (!recomputed.equals(recorded.members())) {
                differences.compare(recorded, recomputed, about.apply(items.get(index)));
            }
        };
    }

    /** Names the items that were recomputed past the end of the record's list. */
    private static <T> void beyond(
            Field outline, String list, List<T> items, Function<T, String> about, Differences differences) {
        for (int i = outline.typed(list, RecordFile.LongList.class, "a list").size(); i < items.size(); i++) {
            differences.add(list + "." + i + about.apply(items.get(i)), "none", "an entry");
        }
    }

    private static void compareUse(RecordedInput input, List<Provenance.Use> rows, Differences differences) {
        for (int i = 0; i < rows.size(); i++) {
            boolean recorded = input.wasLeftOut(i);
            if (recorded != (rows.get(i).leftOut() != null)) {
                differences.add(
                        RecordFile.ROWS + "." + i + ".leftOut ("
                                + rows.get(i).peak().where() + ")",
                        recorded ? "as left out" : "as used",
                        recorded ? "as used" : "as left out");
            }
        }
    }

    private static <T> Map<?, ?> tree(T item, BiConsumer<Json, T> fields) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
        try {
            Json.write(item, fields, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return (Map<?, ?>) requireNonNull(JsonTree.parse(bytes.toByteArray()));
    }

    private static String about(Result result) {
        return " (" + result.sample() + ", " + result.analyte() + ")";
    }

    private static String about(Calibration calibration) {
        return " (" + calibration.analyte() + ")";
    }

    private static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private void println(String line) {
        try {
            console.print(line + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
