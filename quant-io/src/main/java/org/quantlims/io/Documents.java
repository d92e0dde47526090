package org.quantlims.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Summary;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.table.AnalyteColumn;
import org.quantlims.io.internal.read.table.InjectionNames;
import org.quantlims.io.internal.read.table.SheetTemplate;
import org.quantlims.io.internal.read.table.SparseSheet;
import org.quantlims.io.internal.read.table.ValueColumn;
import org.quantlims.io.internal.write.report.BudgetParts;
import org.quantlims.io.internal.write.report.SummaryParts;
import org.quantlims.io.internal.write.table.MethodInForce;
import org.quantlims.io.internal.write.table.ResultTables;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.text.Terminal;
import org.quantlims.io.internal.write.words.Words;

/** Reads and prints what stands outside a run. Text is UTF-8, with control characters made visible; streams are flushed. */
public final class Documents {
    private Documents() {}

    /** Reads a table that has one column of numbers, and refuses one that names several analytes. */
    public static double[] values(Source source) {
        double[] values = ValueColumn.read(source);
        List<String> analytes = AnalyteColumn.names(source, values.length);
        if (analytes.size() > 1) {
            throw source.error(Words.message(
                    "summary.analytes", QuantException.quote(analytes.get(0)), QuantException.quote(analytes.get(1))));
        }
        return values;
    }

    /** Returns a batch's sample sheet as CSV, for the analyst to fill in. */
    public static String sampleSheet(Batch batch, boolean decimalComma) {
        return SheetTemplate.of(batch, batch, decimalComma);
    }

    /**
     * Returns a sample sheet as CSV that gives the peaks of a batch the values of another.
     *
     * @throws IllegalArgumentException if the two have not the same number of peaks
     */
    public static String sampleSheet(Batch read, Batch wanted, boolean decimalComma) {
        if (read.peaks().size() != wanted.peaks().size()) {
            throw new IllegalArgumentException("The batches differ in their number of peaks");
        }
        return SheetTemplate.of(read, wanted, decimalComma);
    }

    /**
     * Returns a sample sheet as CSV that says only what it is given.
     *
     * @param read the peaks, read without the sheet
     * @param values for each peak in order, its cells, of the types that their columns' kinds name
     * @param units the units for the header
     * @param taken headers that the method gives another meaning, and that the sheet must do without
     * @param decimalComma whether numbers have decimal commas, and semicolons part the cells
     * @return the sheet
     * @throws IllegalArgumentException if there are not as many values as peaks
     */
    public static String sampleSheet(
            Batch read,
            List<Map<Column, Object>> values,
            Map<Column, String> units,
            Set<String> taken,
            boolean decimalComma) {
        if (read.peaks().size() != values.size()) {
            throw new IllegalArgumentException("There are not as many values as peaks");
        }
        return SparseSheet.of(read, values, units, taken, decimalComma);
    }

    /**
     * Returns, for each peak in order, what a sample sheet writes under {@code injection} to mean that peak's injection alone. The batch must have been read without the sheet.
     */
    public static List<String> sheetNames(Batch batch) {
        return InjectionNames.ofInjections(batch);
    }

    /** Prints an aligned table, indented by so many steps. Each letter of the layout is a column: {@code t} for text, {@code n} for numbers. */
    public static void table(
            String layout, List<String> headings, List<List<String>> rows, int indent, OutputStream out)
            throws IOException {
        TextTable table = TextTable.of(layout, headings.toArray(String[]::new));
        rows.forEach(row -> table.add(row.toArray(String[]::new)));
        Terminal terminal = new Terminal(out);
        terminal.table(table, indent);
        terminal.flush();
    }

    /** Prints the statistics of a column of values; the confidence is that of its interval, as a fraction. */
    public static void summary(Summary summary, double confidence, Locale language, OutputStream out)
            throws IOException {
        summary(summary, confidence, MethodInForce.DEFAULT_ALPHA, language, out);
    }

    /** Prints the statistics of a column of values that were tested at the level of significance alpha. */
    public static void summary(Summary summary, double confidence, double alpha, Locale language, OutputStream out)
            throws IOException {
        Words words = Words.of(language);
        SummaryParts parts = new SummaryParts(summary, 1, alpha, words);
        Terminal terminal = new Terminal(out);
        terminal.part(parts.figures(confidence));
        terminal.part(parts.tests(words.say("summary.tests")));
        terminal.flush();
    }

    /** Prints the budget of a value, which is reported as given: rounded, with ± U and without its unit. */
    public static void budget(
            double value, @Nullable String unit, String reported, Budget budget, Locale language, OutputStream out)
            throws IOException {
        BudgetParts parts = new BudgetParts(budget, Words.of(language));
        Terminal terminal = new Terminal(out);
        terminal.paragraph(
                Words.of(language).reported(reported) + (unit == null ? "" : " " + unit) + " ("
                        + ResultTables.coverage(budget, Words.of(language)) + ")",
                0);
        terminal.part(parts.components());
        terminal.part(parts.totals(value, unit));
        terminal.flush();
    }
}
