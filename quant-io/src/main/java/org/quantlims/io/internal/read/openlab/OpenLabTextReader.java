package org.quantlims.io.internal.read.openlab;

import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.export.ExportReader;

/** Reads an OpenLab CDS report that was saved as text, with its tables drawn in box characters. */
public final class OpenLabTextReader extends ExportReader {
    public OpenLabTextReader() {
        super("openlab-txt", "OpenLab CDS text report");
    }

    @Override
    public Match detect(Source source) {
        String head = source.head();
        return head.contains("│")
                        && head.stripLeading().startsWith("┌─")
                        && head.matches("(?is).*(?:Sample ?Name|Signal:|\\[min]).*")
                ? Match.CERTAIN
                : Match.NONE;
    }

    @Override
    public Batch read(Source source) {
        return new BoxedReport(source).read();
    }
}
