package org.quantlims.io.internal.write.xlsx;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.table.ControlTables;
import org.quantlims.io.internal.write.table.CurveTables;
import org.quantlims.io.internal.write.table.ResultTables;
import org.quantlims.io.internal.write.table.SampleGrid;
import org.quantlims.io.internal.write.table.TableColumn;
import org.quantlims.io.internal.write.table.TableDefinition;
import org.quantlims.io.internal.write.words.Words;

/** The sheets of a run's workbook. Columns are named as in the CSV table and the record, in every language. */
public final class RunWorkbook {
    private static final String RESULTS = "Results";
    private static final String CURVES = "Curves";

    private static final Set<String> NAMING_COLUMNS =
            Set.of("sample", "analyte", "technique", "dilution", "preferred", "flags");

    private RunWorkbook() {}

    /**
     * Writes the workbook and leaves the stream open. The web module may use no other class of this package.
     *
     * @param rejections the sample and the analyte of each result that a person rejected
     */
    public static void write(RunResult run, Set<List<String>> rejections, OutputStream out) throws IOException {
        Predicate<Result> rejected = result -> rejections.contains(List.of(result.sample(), result.analyte()));
        Words words = Words.of(run.language());
        SheetWriter sheets = new SheetWriter(out);
        // A large batch opens with what needs a look, and then its samples by analytes.
        boolean large = SampleGrid.isLarge(run);
        if (large) {
            causes(run, sheets);
            SampleGrid grid = new SampleGrid(run, words);
            if (grid.exists()) {
                sheets.write("Samples", grid.definition(rejected), grid.samples());
            }
        }
        sheets.write(RESULTS, withoutFigures(ResultTables.results(run, words), rejected), run.results());
        sheets.write(CURVES, CurveTables.curves(words), run.calibrations());
        ofCurves("Suitability", ControlTables.suitability(words), ControlTables::figures, run, sheets);
        ofCurves("Controls", ControlTables.controls(words), Calibration::controls, run, sheets);
        if (!large && !run.causes().isEmpty()) {
            causes(run, sheets);
        }
        sheets.write("Flags", ResultTables.flags(words), ResultTables.flagRows(run));
        sheets.finish();
    }

    /** A rejected result keeps its row but no number, so that no formula takes it up. */
    private static TableDefinition<Result> withoutFigures(TableDefinition<Result> all, Predicate<Result> rejected) {
        TableDefinition<Result> table = new TableDefinition<>();
        for (TableColumn<Result> column : all.valueColumns()) {
            String instead = column.key().equals("status") ? "rejected" : null;
            boolean stays = NAMING_COLUMNS.contains(column.key());
            table = table.value(
                    column.key(), result -> stays || !rejected.test(result) ? column.valueOf(result) : instead);
        }
        return table;
    }

    /** Writes a sheet of what the curves hold, unless none holds any. */
    private static <T> void ofCurves(
            String name,
            TableDefinition<T> table,
            Function<Calibration, List<T>> items,
            RunResult run,
            SheetWriter sheets)
            throws IOException {
        List<ControlTables.OfCurve<T>> rows = ControlTables.ofAll(run.calibrations(), items);
        if (!rows.isEmpty()) {
            sheets.write(name, ControlTables.withCurve(table), rows);
        }
    }

    private static void causes(RunResult run, SheetWriter sheets) throws IOException {
        sheets.write(
                "Attention",
                ResultTables.causes(
                        SheetWriter.links(CURVES, run.calibrations()), SheetWriter.links(RESULTS, run.results())),
                run.causes());
    }
}
