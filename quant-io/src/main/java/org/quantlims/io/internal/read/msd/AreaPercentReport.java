package org.quantlims.io.internal.read.msd;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.quantlims.api.InputLimit;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.KeyValues;
import org.quantlims.io.internal.read.export.Lines;
import org.quantlims.io.internal.read.export.VendorFields;

/** The report rteres.txt. Its rows do not keep to the ruler, so they are read by their words and checked by their sum. */
final class AreaPercentReport {
    private static final int LONGEST_LINE = 500;
    private static final int WORDS_IN_A_ROW = 6;
    private static final Pattern NEXT_FIELD = Pattern.compile(" {2,}(?=[A-Z][A-Za-z ]*:(?!\\\\))");
    private static final Pattern ROW = Pattern.compile("\\d+ +\\d+[.,]\\d+ .*%");
    private static final Pattern UNITS = Pattern.compile("# +min .* height +area +% max\\. +total");

    private record Line(String signal, int number, List<String> words) {}

    private final Source source;
    private final KeyValues fields;
    private final List<Line> lines = new ArrayList<>();

    private String signal = "";
    private boolean inTable;
    private boolean ended;
    private double sum;
    private int summed;

    AreaPercentReport(Source source) {
        this.source = source;
        this.fields = new KeyValues(source);
    }

    static boolean matches(Source source) {
        String head = source.head();
        return head.contains("Area Percent Report") && head.contains("Data File :") && head.contains("Acq On");
    }

    Batch read() {
        Lines.forEach(source, (text, line) -> take(text.strip(), line));
        if (!ended) {
            throw source.error(Text.of("msd.noSum"));
        }
        ExportBatch batch = new ExportBatch(source);
        ExportedInjection injection = MsdReader.injection(batch, fields);
        for (Line line : lines) {
            List<String> words = line.words;
            int area = words.size() - 3;
            String type = String.join(" ", words.subList(Math.min(5, area - 1), area - 1));
            batch.add(
                    injection,
                    injection
                            .peak(line.number)
                            .channel(line.signal)
                            .rt(Cells.plainNumber(words.get(1)))
                            .area(Cells.plainNumber(words.get(area)))
                            .height(VendorFields.usable(Cells.plainNumber(words.get(area - 1))))
                            .set(
                                    Column.VENDOR_FLAG,
                                    MsdReader.MANUAL.matcher(type).matches() ? type : null));
        }
        return batch.build();
    }

    private void take(String text, int line) {
        if (text.length() > LONGEST_LINE) {
            return;
        }
        if (UNITS.matcher(text).matches()) {
            inTable = true;
            ended = false;
        } else if (inTable && ROW.matcher(text).matches()) {
            addRow(List.of(text.replace("%", "% ").split(" +")), line);
        } else if (text.startsWith("Sum of corrected areas:")) {
            requireSum(text.substring(text.indexOf(':') + 1).strip(), line);
        } else if (text.startsWith("No peaks")) {
            ended = true;
        } else {
            NEXT_FIELD.splitAsStream(text).forEach(field -> addField(field, line));
        }
    }

    private void addField(String field, int line) {
        int colon = field.indexOf(':');
        String key = field.substring(0, Math.max(colon, 0)).strip();
        String value = field.substring(colon + 1).strip();
        fields.put(line, key, value);
        if (key.equals("Signal")) {
            signal = MsdReader.signal(value);
            ended = false;

        } else if (key.equals("Data File") && !value.equals(fields.text(key))) {
            throw Lines.error(source, line, Text.of("export.secondInjection"));
        }
    }

    private void addRow(List<String> words, int line) {
        Double area = words.size() < WORDS_IN_A_ROW ? null : Cells.plainNumber(words.get(words.size() - 3));
        if (area == null) {
            throw Lines.error(source, line, Text.of("chemstation.offRuler"));
        }
        InputLimit.ROWS.check(lines.size() + 1L, source.name());
        lines.add(new Line(signal, line, words));
        sum += area;
        summed++;
    }

    private void requireSum(String text, int line) {
        Double printed = Cells.plainNumber(text);
        if (printed == null || Math.abs(sum - printed) > summed + 1e-7 * printed) {
            throw Lines.row(source, line, List.of(text)).error(0, Text.of("export.otherSum"));
        }
        inTable = false;
        ended = true;
        sum = 0;
        summed = 0;
    }
}
