package org.quantlims.io.internal.read.thermo;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.Text;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Chromeleon's summary: blocks of injections, side by side or stacked, each under four header rows. */
public final class ChromeleonReader implements BatchReader {
    private static final Set<String> OWN_SHEET_NAMES = Set.of("summary", "raw");

    @Override
    public String id() {
        return "chromeleon-xlsx";
    }

    @Override
    public String description() {
        return "Thermo Chromeleon summary";
    }

    @Override
    public Match detect(Source source) {
        return Thermo.detect(() -> summaries(source));
    }

    static List<Sheet> summaries(Source source) {
        return Thermo.sheets(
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
            read(source, sheet, peaks);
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

    static void read(Source source, Sheet sheet, DistinctPeaks peaks) {
        List<List<Row>> tiers = new ArrayList<>();
        for (Row row : sheet.below(0)) {
            if (ChromeleonBlock.isHeader(row)) {
                tiers.add(new ArrayList<>());
            }
            if (!tiers.isEmpty()) {
                tiers.get(tiers.size() - 1).add(row);
            }
        }
        for (List<Row> tier : tiers) {
            Row header = tier.get(0);
            for (int place = 1; place < header.size(); place++) {
                if (ChromeleonBlock.startsAt(header, place)) {
                    new ChromeleonBlock(sheet, tier, place).read(source, peaks);
                }
            }
        }
    }
}
