package org.quantlims.io.internal.write.xlsx;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Function;
import org.dhatim.fastexcel.Workbook;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.csv.CsvCells;

/** What the workbook of a validation holds. Columns are named as in its JSON, in every language. */
public final class ValidationSheets {
    private final Workbook book;
    private final Validation validation;

    /** A row of a sheet, with the cells that say whose it is. */
    private record Line<T>(
            String analyte,
            @Nullable String unit,
            @Nullable QcGroup group,
            @Nullable String run,
            T item) {
        <P> Line<P> with(@Nullable QcGroup inGroup, @Nullable String inRun, P part) {
            return new Line<>(analyte, unit, inGroup, inRun, part);
        }
    }

    private ValidationSheets(Workbook book, Validation validation) {
        this.book = book;
        this.validation = validation;
    }

    public static void write(Validation validation, OutputStream out) throws IOException {
        Workbook book = new Workbook(out, "Quant", null);
        book.setCompressionLevel(1);
        ValidationSheets sheets = new ValidationSheets(book, validation);
        sheets.qcs();
        sheets.blanks();
        sheets.curves();
        sheets.runs();
        book.finish();
        out.flush();
    }

    private <T> List<Line<T>> lines(Function<Validation.Analyte, List<T>> items) {
        return validation.analytes().stream()
                .flatMap(analyte -> items.apply(analyte).stream()
                        .map(item -> new Line<T>(analyte.analyte(), analyte.unit(), null, null, item)))
                .toList();
    }

    private static <T> Sheet<Line<T>> ofAnalyte(String name) {
        return new Sheet<Line<T>>(name).column("analyte", Line::analyte);
    }

    private static <T> Sheet<Line<T>> ofGroup(String name) {
        return ValidationSheets.<T>ofAnalyte(name)
                .column("experiment", Line::group, QcGroup::experiment)
                .column("nominal", Line::group, QcGroup::nominal)
                .column("unit", Line::unit);
    }

    private void qcs() throws IOException {
        List<Line<QcGroup>> groups = lines(Validation.Analyte::groups).stream()
                .map(line -> line.with(line.item(), null, line.item()))
                .toList();
        ValidationSheets.<QcGroup>ofGroup("Groups")
                .column("count", Line::item, QcGroup::count)
                .column("mean", Line::item, QcGroup::mean)
                .column("endogenous", Line::item, QcGroup::endogenous)
                .column("accuracy", Line::item, QcGroup::accuracy)
                .column("sd", Line::item, QcGroup::sd)
                .column("cv", Line::item, QcGroup::cv)
                .column("repeatabilitySd", Line::item, QcGroup::repeatabilitySd)
                .column("intermediateSd", Line::item, QcGroup::intermediateSd)
                .column("tolerance", Line::item, QcGroup::tolerance)
                .column("passed", Line::item, QcGroup::passed)
                .write(book, groups);
        List<Line<QcGroup.InRun>> runs = groups.stream()
                .flatMap(line -> line.item().runs().stream().map(run -> line.with(line.group(), run.name(), run)))
                .toList();
        ValidationSheets.<QcGroup.InRun>ofGroup("Groups by run")
                .column("run", Line::run)
                .column("count", Line::item, QcGroup.InRun::count)
                .column("mean", Line::item, QcGroup.InRun::mean)
                .column("accuracy", Line::item, QcGroup.InRun::accuracy)
                .column("sd", Line::item, QcGroup.InRun::sd)
                .column("cv", Line::item, QcGroup.InRun::cv)
                .column("passed", Line::item, QcGroup.InRun::passed)
                .write(book, runs);
        List<Line<QcGroup.Value>> values = runs.stream()
                .flatMap(line -> line.item().values().stream().map(value -> line.with(line.group(), line.run(), value)))
                .toList();
        ValidationSheets.<QcGroup.Value>ofGroup("Values")
                .column("run", Line::run)
                .column("sample", Line::item, QcGroup.Value::sample)
                .column("found", Line::item, QcGroup.Value::found)
                .column("accuracy", Line::item, QcGroup.Value::accuracy)
                .column("passed", Line::item, QcGroup.Value::passed)
                .column("excluded", Line::item, QcGroup.Value::excluded)
                .column(
                        "westgard",
                        Line::item,
                        value -> value.westgard().isEmpty() ? null : String.join(" ", value.westgard()))
                .write(book, values);
    }

    private void blanks() throws IOException {
        ValidationSheets.<Validation.Blank>ofAnalyte("Blanks")
                .column("experiment", Line::item, Validation.Blank::experiment)
                .column("run", Line::item, Validation.Blank::run)
                .column("sample", Line::item, Validation.Blank::sample)
                .column("response", Line::item, Validation.Blank::response)
                .column("internalStandard", Line::item, Validation.Blank::internalStandard)
                .column("passed", Line::item, Validation.Blank::passed)
                .write(book, lines(Validation.Analyte::blanks));
    }

    private void curves() throws IOException {
        ValidationSheets.<Validation.Fit>ofAnalyte("Curves")
                .column("run", Line::item, Validation.Fit::run)
                .column("model", Line::item, Validation.Fit::model)
                .column("weight", Line::item, Validation.Fit::weight)
                .column("intercept", Line::item, Validation.Fit::intercept)
                .column("slope", Line::item, Validation.Fit::slope)
                .column("curvature", Line::item, Validation.Fit::curvature)
                .column("r2", Line::item, Validation.Fit::r2)
                .column("endogenous", Line::item, Validation.Fit::endogenous)
                .column("standards", Line::item, Validation.Fit::standards)
                .column("standardsPassed", Line::item, Validation.Fit::standardsPassed)
                .column("counted", Line::item, Validation.Fit::counted)
                .column("status", Line::item, fit -> fit.status().key())
                .column("flags", Line::item, fit -> fit.flags().isEmpty() ? null : CsvCells.codes(fit.flags()))
                .write(book, lines(Validation.Analyte::curves));
        ValidationSheets.<Validation.Level>ofAnalyte("Standards")
                .column("unit", Line::unit)
                .column("nominal", Line::item, Validation.Level::nominal)
                .column("count", Line::item, Validation.Level::count)
                .column("mean", Line::item, Validation.Level::mean)
                .column("accuracy", Line::item, Validation.Level::accuracy)
                .column("cv", Line::item, Validation.Level::cv)
                .write(book, lines(Validation.Analyte::standards));
    }

    private void runs() throws IOException {
        new Sheet<Validation.Run>("Runs")
                .column("name", Validation.Run::name)
                .column("acquired", Validation.Run::acquired, LocalDateTime::toString)
                .column("method", Validation.Run::method)
                .write(book, validation.runs());
        ValidationSheets.<String>ofAnalyte("Missing")
                .column("missing", Line::item)
                .write(book, lines(Validation.Analyte::missing));
        new Sheet<String>("Warnings").column("warning", warning -> warning).write(book, validation.warnings());
    }
}
