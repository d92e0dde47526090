package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.RoleWords;

/** Settles the headings that people use for two things, by the columns beside them and by their cells. */
final class DoubtfulHeadings {
    private static final Pattern TIME = Pattern.compile(
            "(?:\\d{1,4}[-./]\\w{1,3}[-./]\\d{2,4}[ T,]*)?\\d{1,2}:\\d\\d.*|\\d{1,4}[-./]\\w{1,3}[-./]\\d{2,4}");

    private final Row header;
    private final NamedColumns named;
    private final Iterable<Row> rows;
    private final Map<Integer, Heading> headings;
    private final List<Message> questions = new ArrayList<>();

    DoubtfulHeadings(Row header, Iterable<Row> rows, Map<Integer, Heading> headings) {
        this.header = header;
        this.rows = rows;
        this.headings = new TreeMap<>(headings);
        this.named = new NamedColumns(header);
        this.headings.keySet().removeIf(named::ignores);
    }

    /** Returns the headings by their places, without those that mean something that Quant does not read. */
    Map<Integer, Heading> settled(Set<Column> wanted) {
        boolean peaks = wanted.contains(Column.AREA);
        if (peaks) {
            headings.entrySet().removeIf(e -> !named.names(e.getKey()) && namesNothing(e.getKey(), e.getValue()));
        }
        int name = placeOf("name");
        if (peaks
                && name >= 0
                && placeOf(Column.ANALYTE) < 0
                && headings.values().stream().allMatch(h -> h.compound().isEmpty())
                && new NameColumn(header, rows, name, this::placeBesideName).holdsCompounds()) {
            mean(name, Column.ANALYTE);
        }
        if (placeOf("injectionid") >= 0) {
            // Empower's Injection counts the injections from one vial.
            headings.remove(placeOf("injection"));
        }
        if (placeOf(Column.SPIKE_VOLUME) >= 0 && placeOf(Column.SPIKE_CONC) < 0) {
            spikeSolution();
        }
        if (placeOf("amount") >= 0) {
            amount(
                    placeOf("amount"),
                    peaks && name >= 0 && name == placeOf(Column.ANALYTE) && placeOf("samplename") >= 0);
        }
        dropNamesakes(peaks);
        return headings;
    }

    /** An empty column names nothing, nor does one of times whose heading only might mean a name. */
    private boolean namesNothing(int place, Heading heading) {
        boolean doubtful = heading.loose() || !heading.unit().isEmpty();
        return (heading.column() == Column.SAMPLE || heading.column() == Column.INJECTION)
                && !any(row -> !row.text(place).isEmpty()
                        && !(doubtful && TIME.matcher(row.text(place)).matches()));
    }

    /** Drops the optional columns whose cells show that the heading is meant in another sense. */
    private void dropNamesakes(boolean peaks) {
        // Numbered from one, these are places in the sequence, and no orders of a LIMS.
        dropIf(
                placeOf("order"),
                cells -> cells.contains("1") && cells.stream().allMatch(cell -> cell.matches("\\d{0,7}")));
        // Cells of words alone say how the samples were prepared, and not which vial is which.
        Stream.of("preparation", "пробоподготовка")
                .forEach(key ->
                        dropIf(placeOf(key), cells -> cells.stream().anyMatch(cell -> cell.matches("\\D{3,}"))));
        if (peaks) {
            // The same in every row, standards too, this names the run.
            dropIf(
                    placeOf(Column.EXPERIMENT),
                    cells -> cells.size() == 1 && any(row -> role(row) != Role.QC && role(row) != Role.BLANK));
        }
    }

    /** Returns what the analyst is asked about the columns that could not be settled. */
    List<Message> questions() {
        return questions;
    }

    /** Beside volumes, the concentration of the spike is that of the solution, and not what the sample gained. */
    private void spikeSolution() {
        for (String key : List.of("spikeconc", "spikeconcentration", "концентрациядобавки")) {
            int place = placeOf(key);
            boolean besideAdded = headings.values().stream()
                            .filter(h -> h.column() == Column.ADDED)
                            .count()
                    > 1;
            if (place >= 0
                    && (placeOf(Column.SAMPLE_VOLUME) >= 0
                            || besideAdded
                            || cells(place).stream()
                                            .filter(cell -> !cell.isEmpty())
                                            .count()
                                    == 1)) {
                mean(place, Column.SPIKE_CONC);
            }
        }
    }

    /** An amount is a nominal value, a result or a weight. Under Empower's names it is the data system's. */
    private void amount(int place, boolean empower) {
        int conc = placeOf(Column.CONC);
        if (conc >= 0
                && !named.names(conc)
                && placeOf(Column.ROLE) < 0
                && empower
                && ResultColumn.mayHead(header.text(conc))
                && !any(row -> row.text(conc).isEmpty() != row.text(place).isEmpty())) {
            throw header.error(conc, Text.of("table.resultsBesideAmount"));
        }
        if (empower) {
            return;
        }
        if (conc < 0
                && placeOf(Column.ADDED) < 0
                && placeOf(Column.ROLE) >= 0
                && !any(row -> isFilled(row, place) && role(row) != Role.STANDARD && role(row) != Role.QC)) {
            mean(place, Column.CONC);
            return;
        }
        headings.remove(place);
        if (any(row -> isFilled(row, place))) {
            questions.add(Text.of("table.amount", QuantException.quote(header.text(place))));
        }
    }

    private static boolean isFilled(Row row, int place) {
        return row.text(place).chars().anyMatch(c -> c >= '1' && c <= '9');
    }

    private @Nullable Role role(Row row) {
        return RoleWords.role(row.text(placeOf(Column.ROLE)));
    }

    private void mean(int place, Column column) {
        headings.put(place, requireNonNull(headings.get(place)).as(column));
    }

    private void dropIf(int place, Predicate<Set<String>> test) {
        if (place >= 0 && !named.names(place) && test.test(cells(place))) {
            headings.remove(place);
        }
    }

    private Set<String> cells(int place) {
        Set<String> cells = new HashSet<>();
        rows.forEach(row -> cells.add(row.text(place)));
        return cells;
    }

    private boolean any(Predicate<Row> test) {
        return StreamSupport.stream(rows.spliterator(), false).anyMatch(test);
    }

    private int placeOf(String key) {
        return headings.entrySet().stream()
                .filter(e -> e.getValue().compound().isEmpty()
                        && !named.names(e.getKey())
                        && Heading.bareKey(header.text(e.getKey())).equals(key))
                .mapToInt(Map.Entry::getKey)
                .findFirst()
                .orElse(-1);
    }

    /** Returns where a column stands, under an exact heading if it has one; or -1. */
    private int placeOf(Column column) {
        return headings.entrySet().stream()
                .filter(e -> e.getValue().column() == column)
                .min(Comparator.comparing(e -> e.getValue().loose()))
                .map(Map.Entry::getKey)
                .orElse(-1);
    }

    private int placeBesideName(Column column) {
        int place = placeOf(column);
        return place == placeOf("name") ? -1 : place;
    }
}
