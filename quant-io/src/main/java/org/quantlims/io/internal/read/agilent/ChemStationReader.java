package org.quantlims.io.internal.read.agilent;

import java.util.regex.Pattern;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.export.ExportReader;

/** Reads ChemStation's Report.TXT, a printed page of fixed-width tables. */
public final class ChemStationReader extends ExportReader {
    private static final int SIGNATURE_CHARACTERS = 2000;
    private static final Pattern SIGNATURE =
            Pattern.compile("(?m)^\"?Data File [^\\r\\n]*+(?:[\\r\\n]++[^\\r\\n]*+){0,2}?[\\r\\n]++\"?Sample Name ?:");

    public ChemStationReader() {
        super("chemstation-report-txt", "ChemStation report");
    }

    @Override
    public Match detect(Source source) {
        String head = source.head();
        String start = head.substring(0, Math.min(head.length(), SIGNATURE_CHARACTERS));
        return start.contains("Data File ") && SIGNATURE.matcher(start).find() ? Match.CERTAIN : Match.NONE;
    }

    @Override
    public Batch read(Source source) {
        return new ChemStationText(source).read();
    }
}
