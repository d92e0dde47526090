package org.quantlims.io.internal.read.openlab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Signals;

/** Puts the results of an OpenLab sequence, which come by compound, in the order of the run. */
final class SequenceReport {
    private record Place(int line, int repeat, String sample) {}

    private record Result(Row row, ExportHeader header, Columns columns) {}

    private final Source source;
    private final ExportBatch batch;
    private final Map<Place, Result> listed = new LinkedHashMap<>();

    /** @param lists the tables that list the injections */
    SequenceReport(Source source, List<ExportTable> lists, ExportBatch batch) {
        this.source = source;
        this.batch = batch;
        for (ExportTable list : lists) {
            list.rows()
                    .forEach(row -> listed.putIfAbsent(
                            placeOf(row, list.header()), new Result(row, list.header(), Columns.in(list.header()))));
        }
    }

    Batch read(List<ExportTable> tables) {
        Map<Place, List<Result>> byInjection = new TreeMap<>(Comparator.comparingInt(Place::line)
                .thenComparingInt(Place::repeat)
                .thenComparing(Place::sample));
        Set<String> compounds = new LinkedHashSet<>();
        List<Columns> layouts = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (ExportTable table : tables) {
            Columns columns = columns(table.header());
            layouts.add(columns);
            for (Row row : table.rows()) {
                Result result = new Result(row, table.header(), columns);
                byInjection
                        .computeIfAbsent(placeOf(row, table.header()), unused -> new ArrayList<>())
                        .add(result);
                compounds.add(compound(result));
                rows.add(row);
            }
        }
        compounds.remove("");
        InputLimit.ROWS.check((long) compounds.size() * byInjection.size(), source.name());
        Cells cells = Cells.of(source, rows, layouts);
        byInjection.forEach((place, results) -> readInjection(place, results, compounds, cells));
        List<String> without = listed.keySet().stream()
                .filter(place -> !byInjection.containsKey(place))
                .map(place -> QuantException.quote(place.sample))
                .toList();
        if (!without.isEmpty()) {
            batch.note(Text.of("openlab.onlyListed", Messages.listed(without)));
        }
        return batch.build();
    }

    /** Amount and Concentration are both results, the second with the sample's factors. */
    private static Columns columns(ExportHeader header) {
        return Columns.in(header)
                .with(Field.RT, "RT [min]")
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Peak Height", "Height")
                .with(Field.AMOUNT, "Concentration")
                .with(Field.VIAL_AMOUNT, "Amount")
                .with(Field.AMOUNT_UNIT, "Unit")
                .with(Field.TYPE, "Sample Type")
                .with(Field.LEVEL, "Level")
                .with(Field.DILUTION, "Dilution Factor", "Dilution")
                .with(Field.MULTIPLIER, "Multiplier")
                .with(Field.ACQUIRED, "Injection Date");
    }

    private void readInjection(Place place, List<Result> results, Set<String> compounds, Cells cells) {
        Result first = results.get(0);
        ExportedInjection injection =
                batch.injection(first.row.line(), ExportedInjection.fileName(text(first, "Data File")), place.sample);
        Result entry = listed.get(place);
        if (entry != null) {
            injection.acquired(text(entry, "Injection Date"));
        }
        Set<String> missing = new LinkedHashSet<>(compounds);
        for (Result result : results) {
            missing.remove(compound(result));
            batch.add(
                    injection,
                    batch.peak(injection, result.row, result.columns, cells)
                            .analyte(compound(result))
                            .channel(Signals.detector(text(result, "Signal", "Signal Description"))));
        }
        // A compound that was not found has no row.
        Columns ofSample = Columns.in(first.header)
                .with(Field.TYPE, first.columns.of(Field.TYPE))
                .with(Field.DILUTION, first.columns.of(Field.DILUTION))
                .with(Field.LEVEL, first.columns.of(Field.LEVEL));
        missing.forEach(compound -> batch.add(
                injection, batch.peak(injection, first.row, ofSample, cells).analyte(compound)));
    }

    private static Place placeOf(Row row, ExportHeader header) {
        String repeat = row.text(header.find("Inj#"));
        return new Place(
                Integer.parseInt(row.text(header.find("Line#"))),
                Cells.isCount(repeat) ? Integer.parseInt(repeat) : 1,
                unbroken(row.text(header.find("Sample Name"))));
    }

    private static String compound(Result result) {
        return text(result, "Compound", "Compound Name", "Name");
    }

    private static String text(Result result, String... titles) {
        return unbroken(result.row.text(result.header.find(titles)));
    }

    /** A workbook breaks long text in the middle of words. */
    private static String unbroken(String text) {
        return text.replace("\n", "").replace("\r", "");
    }
}
