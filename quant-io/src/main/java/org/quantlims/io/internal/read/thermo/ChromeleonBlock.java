package org.quantlims.io.internal.read.thermo;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.VendorFields;
import org.quantlims.io.internal.read.workbook.Sheet;

/** One block of a Chromeleon summary. Its four header rows give each column's quantity, unit, channel and component. */
final class ChromeleonBlock {
    static final String NAME = "Injection Name";

    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern MANUAL = Pattern.compile(".*\\*.*");
    private static final int UNIT_ROW = 1;
    private static final int CHANNEL_ROW = 2;
    private static final int COMPONENT_ROW = 3;

    private final Sheet sheet;
    private final List<Row> lines;
    private final Row header;
    private final int name;
    private final Map<Signal, Map<Field, Integer>> signals = new LinkedHashMap<>();
    private final Map<Field, Integer> ofInjection = new EnumMap<>(Field.class);

    private final Map<Signal, Integer> peakTypes = new HashMap<>();

    private record Signal(String component, String channel) {}

    /** Takes the rows from a header down to the next, and the place of the block's Injection Name. */
    private ChromeleonBlock(Sheet sheet, List<Row> lines, int name) {
        this.sheet = sheet;
        this.lines = lines;
        this.header = lines.get(0);
        this.name = name;
        for (int place = name + 1; !header.text(place).isEmpty() && !startsAt(header, place + 1); place++) {
            String quantity = header.text(place).replaceAll("[ .]", "").toLowerCase(Locale.ROOT);
            switch (quantity) {
                case "area" -> add(Field.AREA, place);
                case "height" -> add(Field.HEIGHT, place);
                case "rettime", "retentiontime" -> add(Field.RT, place);
                case "amount" -> signalOf(place).putIfAbsent(Field.AMOUNT, place);
                case "peaktype" -> peakTypes.put(signalAt(place), place);
                case "type" -> {
                    // Under a component, "Type" is the peak's baseline code. Elsewhere it is the injection's type.
                    if (under(COMPONENT_ROW, place).isEmpty()) {
                        ofInjection.put(Field.TYPE, place);
                    } else {
                        peakTypes.put(signalAt(place), place);
                    }
                }
                case "injectiontype" -> ofInjection.put(Field.TYPE, place);
                case "level" -> ofInjection.put(Field.LEVEL, place);
                case "injecttime", "injectiontime" -> ofInjection.put(Field.ACQUIRED, place);
                case "weight" -> ofInjection.put(Field.SAMPLE_AMOUNT, place);
                case "volume", "injectionvolume", "injvol" -> ofInjection.put(Field.INJECTION_VOLUME, place);
                case "dilution", "dilutionfactor", "dilfac" -> ofInjection.put(Field.DILUTION, place);
                default -> {}
            }
        }
        signals.values().removeIf(places -> !places.containsKey(Field.AREA) && !places.containsKey(Field.HEIGHT));
    }

    /** Reads the blocks of a sheet, which may be stacked and stand side by side. */
    static void readAll(Source source, Sheet sheet, DistinctPeaks peaks) {
        List<List<Row>> stacked = new ArrayList<>();
        for (Row row : Grid.of(source, sheet).rowsBelow(0)) {
            if (isHeader(row)) {
                stacked.add(new ArrayList<>());
            }
            if (!stacked.isEmpty()) {
                stacked.get(stacked.size() - 1).add(row);
            }
        }
        for (List<Row> lines : stacked) {
            Row header = lines.get(0);
            for (int place = 1; place < header.size(); place++) {
                if (startsAt(header, place)) {
                    new ChromeleonBlock(sheet, lines, place).read(source, peaks);
                }
            }
        }
    }

    static boolean isHeader(Row row) {
        return startsAt(row, row.indexOf(NAME));
    }

    private static boolean startsAt(Row row, int place) {
        return row.text(place).equalsIgnoreCase(NAME) && row.text(place - 1).matches("No.*|Inj\\.?(?: ?No\\.?)?");
    }

    private void add(Field quantity, int place) {
        String component = under(COMPONENT_ROW, place);
        if (component.isEmpty() || !under(COMPONENT_ROW, name).isEmpty()) {
            throw header.error(place, Text.of("chromeleon.header"));
        }
        if (quantity == Field.RT && !under(UNIT_ROW, place).equals("min")) {
            return;
        }
        if (signalOf(place).put(quantity, place) != null) {
            throw header.error(place, Text.of("chromeleon.columnTwice", QuantException.quote(component)));
        }
    }

    private Signal signalAt(int place) {
        return new Signal(under(COMPONENT_ROW, place), under(CHANNEL_ROW, place));
    }

    private Map<Field, Integer> signalOf(int place) {
        return signals.computeIfAbsent(signalAt(place), unused -> new HashMap<>());
    }

    /**
     * Returns a cell of the three header rows under the titles. They are the next three that are not blank, unless an
     * injection is among those: then one header row is empty, and they are found by their line numbers.
     */
    private String under(int offset, int place) {
        if (lines.size() > COMPONENT_ROW
                && lines.subList(1, COMPONENT_ROW + 1).stream()
                        .noneMatch(row -> NUMBER.matcher(row.text(name - 1)).matches())) {
            return lines.get(offset).text(place);
        }
        return lines.stream()
                .limit(offset + 1L)
                .filter(row -> row.line() == header.line() + offset)
                .map(row -> row.text(place))
                .findFirst()
                .orElse("");
    }

    private void read(Source source, DistinctPeaks peaks) {
        // Statistics and the titles of the next block have no injection number.
        List<Row> rows = lines.stream()
                .filter(row -> NUMBER.matcher(row.text(name - 1)).matches())
                .toList();
        Map<String, Long> uses =
                rows.stream().collect(Collectors.groupingBy(row -> row.text(name), Collectors.counting()));
        Columns shared = Columns.in(ExportHeader.of(header)).at(ofInjection);
        Map<Signal, Columns> layouts = new LinkedHashMap<>();
        signals.forEach((signal, places) ->
                layouts.put(signal, shared.at(places).withMark(MANUAL, peakTypes.getOrDefault(signal, -1))));
        Cells cells = Cells.of(source, rows, layouts.values());
        layouts.forEach((signal, columns) -> {
            int last = Stream.of(Field.values()).mapToInt(columns::of).max().orElseThrow();
            String unit = under(UNIT_ROW, columns.of(Field.AMOUNT));
            for (Row row : rows) {
                ThermoReader.requireWhole(sheet, row, last);
                String sample = row.text(name);
                boolean unique = !sample.isEmpty() && uses.getOrDefault(sample, 0L) == 1;
                String injection = unique ? sample : (sample + " #" + row.text(name - 1)).strip();
                peaks.add(
                        row,
                        injection,
                        sample,
                        columns,
                        cells,
                        peak -> VendorFields.amount(peak, cells.numberIfAny(row, columns.of(Field.AMOUNT)), unit)
                                .analyte(signal.component)
                                .channel(signal.channel));
            }
        });
    }
}
