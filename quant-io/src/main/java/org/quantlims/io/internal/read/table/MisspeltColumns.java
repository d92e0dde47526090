package org.quantlims.io.internal.read.table;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Spelling;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.HeaderText;

/** Finds the columns that were passed over, though their headings nearly name one that changes results. */
final class MisspeltColumns {
    private static final Set<Column> HARMLESS = Set.of(
            Column.AREA,
            Column.HEIGHT,
            Column.RT,
            Column.ACQUIRED,
            Column.CONFIRM_AREA,
            Column.VENDOR_CONC,
            Column.VENDOR_ID,
            Column.VENDOR_FLAG,
            Column.VENDOR_ACCURACY,
            Column.VENDOR_MODEL,
            Column.VENDOR_WEIGHT,
            Column.TAILING,
            Column.PLATES,
            Column.RESOLUTION,
            Column.COLLECTED,
            Column.PATIENT,
            Column.ORDER);
    private static final Map<String, Column> HEADINGS = Heading.exact();

    /** Other initials, such as SN, EC and CI, have commoner meanings in a lab. */
    private static final Map<String, Column> INITIALS = Map.ofEntries(
            Map.entry("df", Column.DILUTION),
            Map.entry("кр", Column.DILUTION),
            Map.entry("фр", Column.DILUTION),
            Map.entry("is", Column.IS_AREA),
            Map.entry("isa", Column.IS_AREA),
            Map.entry("istd", Column.IS_AREA),
            Map.entry("вс", Column.IS_AREA),
            Map.entry("isc", Column.IS_CONC),
            Map.entry("sa", Column.SAMPLE_AMOUNT),
            Map.entry("sw", Column.SAMPLE_AMOUNT),
            Map.entry("iv", Column.INJECTION_VOLUME),
            Map.entry("sv", Column.SAMPLE_VOLUME),
            Map.entry("fv", Column.FINAL_VOLUME),
            Map.entry("ev", Column.EXTRACT_VOLUME));

    private static final Pattern DILUTES = Pattern.compile("dilut(?:ion|ed)|разбавлени|разведени|^к?разб$");

    /** Words in their own right, which happen to be spelt nearly as a heading is. */
    private static final Pattern OTHER_WORD = Pattern.compile(
            "analy(?:st|sts|sed|zed|ser|zer)|solution|elution|[mp]atch|plates|place|init|con[dft]|prop|species|exposed|infection|ejection|sample[dr]|sample(?:date|time|note|size|site|rate|mode|pos|loc|lot|age|info|value)|аналитик|разделение|вывод|ноль");

    private final Source source;
    private final Header header;
    private final Iterable<Row> rows;

    MisspeltColumns(Source source, Header header, Iterable<Row> rows) {
        this.source = source;
        this.header = header;
        this.rows = rows;
    }

    /** Returns the column that an unread heading may have been meant for; null if there is none. */
    static @Nullable Column meant(String heading) {
        String key = Heading.bareKey(heading);
        if (DILUTES.matcher(key).find()) {
            return Column.DILUTION;
        }
        if (INITIALS.containsKey(key)) {
            return INITIALS.get(key);
        }
        if (HEADINGS.containsKey(key)
                || Heading.of(heading) != null
                || key.contains("%")
                || OTHER_WORD.matcher(key).matches()) {
            return null;
        }
        return HEADINGS.entrySet().stream()
                .filter(known -> HeaderText.nearlyEqual(key, known.getKey()))
                .min(Comparator.comparingInt(known -> Spelling.distance(key, known.getKey())))
                .map(Map.Entry::getValue)
                .orElse(null);
    }

    /** Returns, by its place, a sentence for each such column among those that are filled and not read. */
    Map<Integer, Message> among(Set<Integer> ignored, Set<Column> wanted) {
        Map<Integer, Column> suspects = new TreeMap<>();
        for (int place : ignored) {
            Column meant = meant(header.row().text(place));
            if (meant != null && wanted.contains(meant) && !HARMLESS.contains(meant)) {
                suspects.put(place, meant);
            }
        }
        Map<Integer, Message> found = new TreeMap<>();
        for (Iterator<Row> all = rows.iterator(); found.size() < suspects.size() && all.hasNext(); ) {
            Row row = all.next();
            suspects.forEach((place, meant) -> {
                if (wouldCount(row.text(place), meant) && isUnsaid(row, meant)) {
                    found.putIfAbsent(
                            place,
                            Text.of(
                                    "table.columnNotRead",
                                    source.name(),
                                    QuantException.quote(header.row().text(place)),
                                    meant.key()));
                }
            });
        }
        return found;
    }

    private static boolean wouldCount(String cell, Column meant) {
        if (meant == Column.DILUTION || meant == Column.MULTIPLIER) {
            return cell.chars().anyMatch(Character::isDigit) && !cell.matches("1(?:[.,]0*)?");
        }
        return meant.isNumeric()
                ? CellWords.startsLikeNumber(cell) && cell.chars().anyMatch(Character::isDigit)
                : !cell.isEmpty();
    }

    /** A sheet from {@code quant init} has an empty dilution column, beside which people add their own. */
    private boolean isUnsaid(Row row, Column meant) {
        return (meant == Column.DILUTION || meant == Column.EXCLUDE)
                ? !wouldCount(row.text(header.place(meant)), meant)
                : !header.has(meant);
    }
}
