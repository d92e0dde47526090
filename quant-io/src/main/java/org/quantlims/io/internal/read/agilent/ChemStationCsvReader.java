package org.quantlims.io.internal.read.agilent;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.ExportReader;
import org.quantlims.io.internal.read.export.ExportedInjection;

/**
 * Reads ChemStation's CSV report. File 00 describes the injection and names the columns, and each further file holds
 * the peaks of one signal. Given file 00 it reads them all, and given another only that signal.
 */
public final class ChemStationCsvReader extends ExportReader {
    private static final Pattern NUMBERED = Pattern.compile("(?i)(.*report)(\\d\\d)\\.csv");
    private static final Pattern DESCRIPTION = Pattern.compile("\"?Sample Name *\"?([,;\\t])");
    private static final Pattern PEAK_ROW = Pattern.compile("\\d{1,4},\\d+\\.\\d+,\"[A-Z ]{4}\",");

    public ChemStationCsvReader() {
        super("chemstation-csv", "ChemStation CSV report");
    }

    @Override
    public Match detect(Source source) {
        if (isDescription(source)) {
            return Match.CERTAIN;
        }
        Source description = signalOf(source) > 0 ? sibling(source, 0) : null;
        return (description != null && isDescription(description))
                        || PEAK_ROW.matcher(source.head()).lookingAt()
                ? Match.CERTAIN
                : Match.NONE;
    }

    private static boolean isDescription(Source source) {
        return DESCRIPTION.matcher(source.head()).lookingAt()
                && source.head().contains("Data File")
                && (source.head().contains("Number of Signals") || source.head().contains("Column 1"));
    }

    @Override
    public Batch read(Source source) {
        boolean all = isDescription(source);
        Source description = all ? source : signalOf(source) > 0 ? sibling(source, 0) : null;
        Matcher start = DESCRIPTION.matcher(description == null ? "" : description.head());
        if (description == null || !start.lookingAt()) {
            throw source.error(Text.of("chemstation.noDescription"));
        }
        ChemStationCsvReport report =
                new ChemStationCsvReport(description, start.group(1).charAt(0));
        if (!all) {
            report.readSignal(signalOf(source), source);
        }
        for (int signal = 1; all && signal <= report.signalCount(); signal++) {
            Source peaks = sibling(source, signal);
            if (peaks == null) {
                throw source.error(Text.of("chemstation.noSignalFile", signal, numbered("REPORT", signal)));
            }
            report.readSignal(signal, peaks);
        }
        return report.build();
    }

    /** Returns the number in the file's name, or -1. */
    private static int signalOf(Source source) {
        Matcher name = NUMBERED.matcher(source.name());
        return name.matches() ? Integer.parseInt(name.group(2)) : -1;
    }

    private static @Nullable Source sibling(Source source, int number) {
        Matcher name = NUMBERED.matcher(ExportedInjection.fileName(source.name()));
        return name.matches() ? source.sibling(numbered(name.group(1), number)) : null;
    }

    private static String numbered(String stem, int number) {
        return String.format(Locale.ROOT, "%s%02d.CSV", stem, number);
    }
}
