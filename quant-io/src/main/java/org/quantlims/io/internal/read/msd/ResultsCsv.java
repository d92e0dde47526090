package org.quantlims.io.internal.read.msd;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;

/** RESULTS.CSV: bracketed sections, of which those of the integrator hold peaks. A library's guesses are not names. */
final class ResultsCsv extends GridReader {
    private static final String CONTENTS = "[contents]";
    private static final Pattern KEY = Pattern.compile("\\d{1,9}=");

    private record Integration(String signal, ExportTable table) {}

    ResultsCsv() {
        super(MsdReader.ID, MsdReader.DESCRIPTION, CONTENTS);
    }

    @Override
    protected boolean startsAt(Row row, Row next) {
        return row.text(0).equalsIgnoreCase(CONTENTS) && next.text(0).startsWith("count=") && row.line() <= 2;
    }

    @Override
    protected Batch readGrid(Grid grid) {
        List<Integration> integrations = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        String path = "";
        String section = "";
        int sections = 0;
        for (Row row : grid.rowsBelow(grid.second().line())) {
            String key = row.text(0);
            if (key.equalsIgnoreCase(CONTENTS)) {
                throw row.error(Text.of("export.secondInjection"));
            } else if (key.startsWith("[")) {
                section = key.replaceAll("^\\[|]$", "");
                rows = new ArrayList<>();
                sections++;
            } else if (key.equals("Name=") && sections == 0) {
                path = IntStream.range(1, row.size())
                        .mapToObj(row::text)
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(","));
            } else if (key.equalsIgnoreCase("Header=") && ExportHeader.of(row).has("Area")) {
                rows = new ArrayList<>();
                integrations.add(new Integration(
                        MsdReader.signal(section.replaceFirst("(?i)^INT", "")),
                        new ExportTable(ExportHeader.of(row), rows)));
            } else if (KEY.matcher(key).matches()) {

                rows.add(row);
            }
        }
        String count = grid.second().text(0).substring("count=".length());
        if (!Cells.isCount(count) || sections < Integer.parseInt(count)) {
            throw grid.second().error(Text.of("msd.sections", sections));
        }
        return read(grid.source(), path, integrations);
    }

    private static Batch read(Source source, String path, List<Integration> integrations) {
        ExportBatch batch = new ExportBatch(source);
        if (integrations.isEmpty()) {
            throw batch.noPeakTable(Text.of("export.integrate"));
        }
        ExportedInjection injection =
                batch.injection(1, ExportedInjection.fileName(path.replaceFirst("[\\\\/]$", "")), "");
        Set<String> seen = new HashSet<>();
        for (Integration each : integrations) {
            ExportHeader header = each.table.header();
            if (!seen.add(each.signal)) {
                throw header.row().error(Text.of("msd.signalTwice", QuantException.quote(each.signal)));
            }
            Columns columns = Columns.in(header)
                    .with(Field.RT, "R.T.")
                    .with(Field.AREA, "Area")
                    .with(Field.HEIGHT, "Height")
                    .withMarks(MsdReader.MANUAL, "PK TY")
                    .requireResponse();
            Cells cells = Cells.of(source, each.table.rows(), List.of(columns));
            double shares = 0;
            for (Row row : each.table.rows()) {
                header.requireFit(row);
                batch.add(injection, batch.peak(injection, row, columns, cells).channel(each.signal));
                shares += Objects.requireNonNullElse(cells.numberIfAny(row, header.find("Pct Total")), 0.0);
            }
            batch.noteMissingArea(shares);
        }
        return batch.build();
    }
}
