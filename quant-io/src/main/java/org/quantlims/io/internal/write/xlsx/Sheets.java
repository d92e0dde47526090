package org.quantlims.io.internal.write.xlsx;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.csv.CsvCells;
import org.quantlims.io.internal.write.report.SampleGrid;
import org.quantlims.io.internal.write.report.Words;

/** What the workbook holds. Columns are named as in the CSV table and the record, in every language. */
final class Sheets {
    private Sheets() {}

    static void write(RunResult run, OutputStream out) throws IOException {
        Workbook book = new Workbook(out, "Quant", null);
        book.setCompressionLevel(1);
        // A large batch opens with what needs a look, and then its samples by analytes.
        boolean large = SampleGrid.isLarge(run);
        if (large) {
            causes(run).write(book, run.causes());
            samples(run, book);
        }
        results().write(book, run.results());
        curves().write(book, run.calibrations());
        if (!large && !run.causes().isEmpty()) {
            causes(run).write(book, run.causes());
        }
        flags(Words.of(run.language())).write(book, flagRows(run));
        book.finish();
    }

    private static Sheet<Cause> causes(RunResult run) {
        IdentityHashMap<Object, Integer> places = new IdentityHashMap<>();
        for (List<?> items : List.of(run.results(), run.calibrations())) {
            for (int i = 0; i < items.size(); i++) {
                places.put(items.get(i), i);
            }
        }
        Sheet<Calibration> curves = curves();
        Sheet<Result> results = results();
        return new Sheet<Cause>("Attention")
                .column("title", Cause::title)
                .column("code", Cause::code)
                .column("severity", cause -> cause.severity().key())
                .column("analyte", Cause::analyte)
                .column("sample", Cause::sample)
                .column("results", Cause::results)
                .column("curve", cause -> places.get(cause.detail().curve()), curves::link)
                .column(
                        "firstResult",
                        cause -> cause.results() == 0
                                ? null
                                : places.get(cause.detail().results().get(0)),
                        results::link)
                .column("message", Cause::message);
    }

    private static void samples(RunResult run, Workbook book) throws IOException {
        SampleGrid grid = new SampleGrid(run, Words.of(run.language()));
        if (grid.exists()) {
            Sheet<String> sheet = new Sheet<String>("Samples").column("sample", sample -> sample);
            grid.analytes()
                    .forEach(analyte -> sheet.column(
                            grid.heading(analyte),
                            sample -> numberOrText(grid.at(sample, analyte), grid.cell(sample, analyte))));
            sheet.write(book, grid.samples());
        }
    }

    /** Only a value that is ok becomes a number, so that no formula takes up a doubtful one unseen. */
    private static @Nullable Object numberOrText(@Nullable Result result, String cell) {
        if (result == null) {
            return null;
        }
        boolean plain = result.status() == Status.OK && result.value() != null && !cell.endsWith(" " + result.unit());
        return plain ? (Object) Double.valueOf(requireNonNull(result.reportedNumber())) : cell;
    }

    private static Sheet<Result> results() {
        return new Sheet<Result>("Results")
                .column("sample", Result::sample)
                .column("analyte", Result::analyte)
                .column("technique", result -> result.technique().key())
                .column("dilution", Result::dilution)
                .column("preferred", Result::preferred)
                .column("reported", Result::reported)
                .column("value", Result::value)
                .column("low", Result::interval, Interval::low)
                .column("high", Result::interval, Interval::high)
                .column("qualifier", Result::qualifier, Result.Qualifier::symbol)
                .column("limit", Result::limit)
                .column("unit", Result::unit)
                .column("status", result -> result.status().key())
                .column("flags", result -> codes(result.flags()))
                .column("expanded", Result::budget, Budget::expanded)
                .column("coverageFactor", Result::budget, Budget::coverageFactor)
                .column("recovery", Result::addition, Sheets::recovery);
    }

    private static Sheet<Calibration> curves() {
        return new Sheet<Calibration>("Curves")
                .column("analyte", Calibration::analyte)
                .column("model", Calibration::model)
                .column("weight", Calibration::weight)
                .column("intercept", Calibration::curve, Curve::intercept)
                .column("slope", Calibration::curve, Curve::slope)
                .column("curvature", Calibration::curve, Curve::curvature)
                .column("interceptSd", Calibration::curve, Curve::interceptSd)
                .column("slopeSd", Calibration::curve, Curve::slopeSd)
                .column("curvatureSd", Calibration::curve, Curve::curvatureSd)
                .column("residualSd", Calibration::curve, Curve::residualSd)
                .column("r2", Calibration::curve, Curve::r2)
                .column("rangeLow", Calibration::curve, curve -> curve.range().low())
                .column("rangeHigh", Calibration::curve, curve -> curve.range().high())
                .column("reportingLimit", Calibration::limits, Limits::reporting)
                .column("reportingMethod", Calibration::limits, Limits::reportingMethod)
                .column("unit", Calibration::unit)
                .column("status", calibration -> calibration.status().key())
                .column("flags", calibration -> codes(calibration.flags()))
                .column("batch", Calibration::batch)
                .column("curveOf", Calibration::curveOf)
                .column("endogenous", Calibration::endogenous, Estimate::value)
                .column("noise", Calibration::noise);
    }

    private static Sheet<FlagRow> flags(Words words) {
        return new Sheet<FlagRow>("Flags")
                .column("about", FlagRow::about)
                .column("sample", FlagRow::result, Result::sample)
                .column("analyte", FlagRow::analyte)
                .column(
                        "technique",
                        FlagRow::result,
                        result -> result.technique().key())
                .column("dilution", FlagRow::result, Result::dilution)
                .column("severity", row -> row.flag().severity().key())
                .column("title", row -> words.title(row.flag().code()))
                .column("code", row -> row.flag().code())
                .column("message", row -> row.flag().message());
    }

    private static List<FlagRow> flagRows(RunResult run) {
        List<FlagRow> flagRows = new ArrayList<>();
        run.flags().forEach(flag -> flagRows.add(new FlagRow("run", null, null, flag)));
        for (Calibration curve : run.calibrations()) {
            curve.flags().forEach(flag -> flagRows.add(new FlagRow("curve", null, curve.analyte(), flag)));
        }
        for (Result result : run.results()) {
            result.flags().forEach(flag -> flagRows.add(new FlagRow("result", result, result.analyte(), flag)));
        }
        return flagRows;
    }

    private static @Nullable Double recovery(Addition addition) {
        return addition.recovery() == null
                ? null
                : addition.recovery().summary().mean();
    }

    private static @Nullable String codes(List<Flag> flags) {
        return flags.isEmpty() ? null : CsvCells.codes(flags);
    }

    private record FlagRow(
            String about, @Nullable Result result, @Nullable String analyte, Flag flag) {}
}
