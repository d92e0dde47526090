package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.RoleWords;

/** Tells whether a column headed "Name" holds compounds, or else samples, people or injections. */
final class NameColumn {
    private static final Pattern LEADING_NUMBER = Pattern.compile("\\d{1,9}(?:[.,]\\d{1,12})?");

    private static final Pattern REPLICATE =
            Pattern.compile("(?iu)(?:rep|replicate|inj|injection|run|повтор|ввод)[ ._#-]{0,2}\\d+");

    private final Row header;
    private final Iterable<Row> rows;
    private final int place;
    private final ToIntFunction<Column> places;

    NameColumn(Row header, Iterable<Row> rows, int place, ToIntFunction<Column> places) {
        this.header = header;
        this.rows = rows;
        this.place = place;
        this.places = places;
    }

    /** Returns whether the names are compounds, and throws where either reading could be right. */
    boolean holdsCompounds() {
        int sample = places.applyAsInt(Column.SAMPLE);
        if (sample >= 0) {
            return besideSamples(sample);
        }
        int injection = places.applyAsInt(Column.INJECTION);
        Map<String, Set<String>> names = grouped(injection, place);
        // A short number may count the injections of each sample.
        names.keySet().removeIf(name -> name.matches("\\d{0,3}"));
        return names.values().stream().anyMatch(own -> own.size() > 1) || differInTime();
    }

    private boolean besideSamples(int sample) {
        Map<String, Set<String>> samples = grouped(place, sample);
        if (samples.keySet().stream().allMatch(REPLICATE.asMatchPredicate())) {
            return false;
        }
        if (samples.size() <= 1) {
            // One name is the compound's if every sample has it, or if the other peaks are told by their times.
            return !samples.isEmpty()
                    && (samples.containsValue(grouped(sample, sample).keySet()) || places.applyAsInt(Column.RT) >= 0);
        }
        int added = places.applyAsInt(Column.ADDED);
        Map<String, Set<String>> amounts = grouped(place, added >= 0 ? added : places.applyAsInt(Column.CONC));
        if (grouped(sample, place).values().stream()
                .anyMatch(own -> own.stream().filter(name -> !name.isEmpty()).count() > 1)) {
            boolean nameLevels = amounts.values().stream().allMatch(own -> own.size() == 1)
                    && new HashSet<>(amounts.values()).size() > 1;
            if (!nameLevels || differInTime()) {
                return true;
            }
            if (added >= 0) {
                return false;
            }
            throw question();
        }
        if (amounts.entrySet().stream()
                        .filter(e -> e.getValue().size() > 2
                                && requireNonNull(samples.get(e.getKey())).size() > 2
                                && RoleWords.role(e.getKey()) == null)
                        .count()
                > 1) {
            throw question();
        }
        return differInTime();
    }

    /** Compounds each keep to a retention time, and do not share it. */
    private boolean differInTime() {
        Map<String, Column> known = Heading.exact();
        int rt = IntStream.range(0, header.size())
                .filter(at -> known.get(Heading.bareKey(header.text(at))) == Column.RT)
                .findFirst()
                .orElse(-1);
        List<Double> times = new ArrayList<>();
        for (Set<String> cells :
                rt < 0 ? List.<Set<String>>of() : grouped(place, rt).values()) {
            DoubleSummaryStatistics own = cells.stream()
                    .map(LEADING_NUMBER::matcher)
                    .filter(Matcher::lookingAt)
                    .mapToDouble(number -> Double.parseDouble(number.group().replace(',', '.')))
                    .filter(time -> time > 0)
                    .summaryStatistics();
            if (own.getCount() > 0) {
                times.add(apart(own.getMin(), own.getMax()) ? Double.NaN : own.getMin());
            }
        }
        List<Double> steady =
                times.stream().filter(time -> !time.isNaN()).sorted().toList();
        boolean differ = steady.size() > 1
                && 2
                                * steady.stream()
                                        .filter(time -> apart(time, steady.get(steady.size() / 2)))
                                        .count()
                        >= times.size();
        if (differ && places.applyAsInt(Column.RT) < 0) {
            // Times in another unit than minutes show an export, whose other columns may not be what they seem either.
            throw question();
        }
        return differ;
    }

    /** Returns whether two retention times are too far apart to be one compound's. */
    static boolean apart(double one, double other) {
        return Math.abs(one - other) > Math.max(0.3, 0.1 * Math.min(one, other));
    }

    private QuantException question() {
        return header.error(place, Text.of("table.name"));
    }

    /** Returns, for each text of one column, the texts that stand beside it in another. */
    private Map<String, Set<String>> grouped(int by, int of) {
        Map<String, Set<String>> groups = new HashMap<>();
        for (Row row : by < 0 ? List.<Row>of() : rows) {
            if (!row.text(by).isEmpty()
                    && !row.text(place).equals(header.text(place))
                    && !CellWords.isSummary(row.text(by), false)) {
                groups.computeIfAbsent(row.text(by), any -> new HashSet<>(2)).add(row.text(of));
            }
        }
        return groups;
    }
}
