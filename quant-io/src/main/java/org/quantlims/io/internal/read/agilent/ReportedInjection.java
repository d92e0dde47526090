package org.quantlims.io.internal.read.agilent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Lines;
import org.quantlims.io.internal.read.export.Signals;
import org.quantlims.io.internal.read.export.VendorFields;

/** Gathers the tables of one injection in a ChemStation report. A second report style lists its peaks again. */
final class ReportedInjection {
    private static final Pattern TIME = Pattern.compile("\\d+[.,]\\d+");

    private record Line(Row row, ExportHeader header, Columns columns, String signal, int section) {}

    private record Identity(
            String signal,
            @Nullable String analyte,
            @Nullable Double rt,
            @Nullable Double area) {}

    private record Earlier(int section, int index) {}

    private final Source source;
    private final ExportBatch batch;
    private final int firstLine;
    private final String dataFile;
    private final ExportedInjection injection;
    private final Map<String, String> signals = new LinkedHashMap<>();
    private final Map<String, Row> standards = new HashMap<>();
    private final Map<String, String> standardNames = new HashMap<>();
    private final List<Line> lines = new ArrayList<>();
    private @Nullable Columns columns;
    private String signal = "";
    private int section;
    private boolean hasPeakTable;

    ReportedInjection(Source source, ExportBatch batch, int line, String dataFile, String sample) {
        this.source = source;
        this.batch = batch;
        this.firstLine = line;
        this.dataFile = dataFile;
        this.injection = batch.injection(line, ExportedInjection.fileName(dataFile), sample);
    }

    boolean isOf(String path) {
        return dataFile.equals(path);
    }

    void startSection() {
        section++;
    }

    void signal(String number, String description) {
        signal = number;
        String name = Signals.detector(description);
        signals.putIfAbsent(number, name.isEmpty() || signals.containsValue(name) ? "Signal " + number : name);
        InputLimit.COLUMNS.check(signals.size(), source.name());
    }

    void factor(String name, @Nullable Double value) {
        if (name.equals("Dilution")) {
            injection.dilution(value);
        } else {
            injection.factor(name.equals("Multiplier") ? Column.MULTIPLIER : Column.SAMPLE_AMOUNT, value);
        }
    }

    ExportedInjection injection() {
        return injection;
    }

    void noPeaks() {
        hasPeakTable = true;
    }

    /** A calibration table has times and areas too, but those of the standards, by level. */
    void startTable(Ruler ruler) {
        ExportHeader header = ruler.header();
        Columns found = Columns.in(header)
                .with(Field.RT, "RetTime")
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Height")
                .with(Field.AMOUNT, "Amount")
                .withMarks(ChemStation.MANUAL_TYPE, "Type");
        columns = found.has(Field.RT) && found.hasResponse() && !header.has("Lvl", "Run") ? found : null;
        hasPeakTable |= columns != null;
    }

    /**
     * Takes a line under a ruler, and returns whether it was a row. A line that directly follows a row must be one;
     * after a gap it may be part of a page break.
     */
    boolean takeRow(Ruler ruler, int line, String text, boolean adjoinsRow) {
        Row row = ruler.cut(line, text);
        ExportHeader header = ruler.header();
        if (columns == null) {
            if (header.has("ISTD Amount") && Cells.isCount(row.text(0))) {
                standards.put(row.text(0), row);
            }
            return false;
        }
        int rt = columns.of(Field.RT);
        boolean timed = TIME.matcher(row.text(rt)).matches();
        if (!timed && !adjoinsRow) {
            return false;
        }
        if (!timed
                || ruler.splits(text, rt)
                || ruler.splits(text, columns.of(Field.AREA))
                || ruler.splits(text, columns.of(Field.HEIGHT))) {
            throw row.error(Text.of("chemstation.offRuler"));
        }
        InputLimit.ROWS.check(lines.size() + 1L, source.name());
        lines.add(new Line(row, header, columns, header.has("Sig") ? row.text(header.find("Sig")) : signal, section));
        return true;
    }

    void finish() {
        if (!hasPeakTable) {
            throw Lines.error(source, firstLine, Text.of("chemstation.noPeaks"));
        }
        boolean several = signals.size() > 1
                || lines.stream().map(Line::signal).distinct().count() > 1;
        List<Peak> peaks = new ArrayList<>();
        Map<Identity, Earlier> seen = new HashMap<>();
        for (Line line : lines) {
            Peak peak = peak(line)
                    .channel(several ? signals.getOrDefault(line.signal, "Signal " + line.signal) : null)
                    .build();
            Identity byValue = new Identity(line.signal, null, peak.rt(), peak.area());
            Identity byName = peak.analyte() == null ? byValue : new Identity(line.signal, peak.analyte(), null, null);
            Earlier earlier = seen.getOrDefault(byName, seen.get(byValue));
            if (earlier == null || earlier.section == line.section) {
                seen.putIfAbsent(byValue, new Earlier(line.section, peaks.size()));
                seen.putIfAbsent(byName, new Earlier(line.section, peaks.size()));
                peaks.add(peak);
            } else if (peaks.get(earlier.index).analyte() == null && peak.analyte() != null) {
                Double height = peak.height() == null ? peaks.get(earlier.index).height() : peak.height();
                peaks.set(earlier.index, peak.toBuilder().height(height).build());
            }
        }
        peaks.forEach(peak -> batch.add(injection, peak.toBuilder()));
    }

    private Peak.Builder peak(Line line) {
        Row row = line.row;
        ExportHeader header = line.header;
        Cells cells = Cells.of(source, List.of(row), List.of(line.columns));
        Peak.Builder peak =
                batch.peak(injection, row, line.columns, cells).analyte(Cells.name(row, header.find("Name")));

        VendorFields.amount(
                peak,
                cells.numberIfAny(row, line.columns.of(Field.AMOUNT)),
                header.unit(line.columns.of(Field.AMOUNT)));
        String used = row.text(header.find("ISTD"));
        if (Cells.isCount(used)) {
            Row standard = standards.get(used);
            Double amount = standard == null ? null : Cells.singleNumber(source, standard, 1);
            peak.isInternalStandard(row.text(header.find("Type")).endsWith("I"))
                    .internalStandard(standardName(used, standard))
                    .isConc(Cells.nonZero(amount));
        }
        return peak;
    }

    /** The peak table's own row names the standard best, since the small table above may shorten the name. */
    private String standardName(String number, @Nullable Row listed) {
        return standardNames.computeIfAbsent(
                number,
                unused -> lines.stream()
                        .filter(line -> line.row.text(line.header.find("ISTD")).equals(number)
                                && line.row.text(line.header.find("Type")).endsWith("I"))
                        .map(line -> line.row.text(line.header.find("Name")))
                        .findFirst()
                        .orElse(listed == null ? "ISTD " + number : listed.text(2)));
    }
}
