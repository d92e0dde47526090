package org.quantlims.io.internal.read.thermo;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Chromeleon's summary: blocks of injections, side by side or stacked, each under four header rows. */
public final class ChromeleonReader extends ThermoReader {
    private static final Set<String> OWN_SHEET_NAMES = Set.of("summary", "raw");

    public ChromeleonReader() {
        super("chromeleon-xlsx", "Thermo Chromeleon summary");
    }

    @Override
    List<Sheet> sheets(Source source) {
        return summaries(source);
    }

    static List<Sheet> summaries(Source source) {
        return sheetsWith(
                source,
                ChromeleonBlock.NAME,
                top -> top.stream().anyMatch(ChromeleonBlock::isHeader)
                        && top.stream()
                                .anyMatch(row ->
                                        row.indexOf("Sequence Details") >= 0 || row.indexOf("By Component") >= 0));
    }

    @Override
    public Batch read(Source source) {
        List<Sheet> all = summaries(source);
        if (all.isEmpty()) {
            throw source.error(Text.of("chromeleon.noSummary"));
        }
        // Labs keep edited copies beside the export.
        List<Sheet> own = all.stream()
                .filter(sheet -> OWN_SHEET_NAMES.contains(sheet.name().strip().toLowerCase(Locale.ROOT)))
                .toList();
        ExportBatch batch = new ExportBatch(source);
        DistinctPeaks peaks = new DistinctPeaks(batch);
        for (Sheet sheet : own.isEmpty() ? all : own) {
            ChromeleonBlock.readAll(source, sheet, peaks);
        }

        if (peaks.isEmpty()) {
            throw batch.noPeakTable(Text.of("export.addAreas"));
        }
        if (!own.isEmpty() && own.size() < all.size()) {
            batch.note(Text.of(
                    "chromeleon.twoSummaries",
                    names(own.stream()),
                    names(all.stream().filter(sheet -> !own.contains(sheet)))));
        }
        return batch.build();
    }

    private static String names(Stream<Sheet> sheets) {
        return sheets.map(sheet -> QuantException.quote(sheet.name())).collect(Collectors.joining(", "));
    }
}
