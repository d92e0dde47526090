package org.quantlims.io.internal.read.agilent;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.Lines;

/** Walks the lines of a ChemStation report, past its page breaks, and hands its tables to the injections. */
final class ChemStationText {
    private static final Pattern DATA_FILE = Pattern.compile("Data File +:? *(.*)");
    private static final Pattern SAMPLE = Pattern.compile("Sample Name ?:(.*)");
    private static final Pattern FACTOR =
            Pattern.compile("(Dilution|Multiplier|Sample Amount):? *: *(\\S+)(?: +\\[[^\\]]*+])?");
    private static final Pattern INJECTED = Pattern.compile("Injection Date *: *(\\S+(?: \\S+){0,3}).*");
    private static final Pattern VOLUME = Pattern.compile("Inj Volume *: *([\\d.,]+) *\\S?l$");
    private static final Pattern SIGNAL = Pattern.compile("Signal (\\d+): *(.*)");

    private final Source source;
    private final ExportBatch batch;
    private @Nullable ReportedInjection injection;
    private @Nullable Ruler ruler;
    private @Nullable String dataFile;
    private int dataFileLine;
    private int line;
    private String names = "";
    private String units = "";
    private boolean adjoinsRow;
    private boolean ended;

    ChemStationText(Source source) {
        this.source = source;
        this.batch = new ExportBatch(source);
    }

    Batch read() {
        Lines.forEach(source, this::take);
        if (injection == null) {
            throw source.error(Text.of("chemstation.noStart"));
        }
        if (!ended) {
            throw source.error(Text.of("chemstation.noEnd"));
        }
        injection.finish();
        return batch.build();
    }

    private void take(String text, int number) {
        line = number;
        if (text.isBlank() || readPageHeader(text.strip())) {
            adjoinsRow = false;
        } else if (injection != null && !ended) {
            readBody(text, injection);
        }
        names = units;
        units = text;
    }

    /** Every page starts with the data file, whose path may wrap, and the sample's name. */
    private boolean readPageHeader(String text) {
        Matcher file = DATA_FILE.matcher(text);
        if (file.matches()) {
            dataFile = file.group(1);
            dataFileLine = line;
            return true;
        }
        if (dataFile == null || line > dataFileLine + 3) {
            return false;
        }
        Matcher sample = SAMPLE.matcher(text);
        if (!sample.matches()) {
            dataFile += text;
            return true;
        }
        if (injection == null || ended || !injection.isOf(dataFile)) {
            if (injection != null) {
                injection.finish();
            }
            injection = new ReportedInjection(
                    source, batch, dataFileLine, dataFile, sample.group(1).strip());
            ruler = null;
            ended = false;
        }
        dataFile = null;
        return true;
    }

    private void readBody(String text, ReportedInjection current) {
        String plain = text.strip();
        if (Ruler.isRuler(plain)) {
            ruler = new Ruler(source, line, text, names, units);
            current.startTable(ruler);
            adjoinsRow = true;
        } else if (readHeading(plain, current)) {
            ruler = null;
        } else if (ruler != null) {
            adjoinsRow = current.takeRow(ruler, line, text, adjoinsRow);
        }
    }

    /** Returns whether the line is one of those that stand between tables. */
    private boolean readHeading(String text, ReportedInjection current) {
        Matcher signal = SIGNAL.matcher(text);
        Matcher factor = FACTOR.matcher(text);
        Matcher injected = INJECTED.matcher(text);
        Matcher volume = VOLUME.matcher(text);
        if (signal.matches()) {
            current.signal(signal.group(1), signal.group(2));
        } else if (factor.matches()) {
            Row row = Row.builder(source, line).text(factor.group(2)).build();
            current.factor(factor.group(1), Cells.singleNumber(source, row, 0));
        } else if (injected.matches()) {
            current.injection().acquired(injected.group(1));
        } else if (volume.find()) {
            current.injection().factor(Column.INJECTION_VOLUME, Cells.plainNumber(volume.group(1)));

        } else if (text.startsWith("=====")) {
            current.startSection();
        } else if (text.equalsIgnoreCase("No peaks found")) {
            current.noPeaks();
        } else if (text.contains("*** End of Report ***")) {
            ended = true;
        } else {
            return text.startsWith("Totals");
        }
        return true;
    }
}
