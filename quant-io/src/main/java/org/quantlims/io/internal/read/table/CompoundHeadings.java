package org.quantlims.io.internal.read.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.kit.Rows;

/** Reads the headings of a table that has a row for each injection, and columns such as "cortisol area". */
final class CompoundHeadings {
    static final Set<Column> OF_A_COMPOUND = Set.of(
            Column.AREA,
            Column.HEIGHT,
            Column.RT,
            Column.CONC,
            Column.ADDED,
            Column.IS_AREA,
            Column.CONFIRM_AREA,
            Column.TAILING,
            Column.PLATES,
            Column.RESOLUTION,
            Column.VENDOR_CONC);
    private static final int LONGEST = 200;
    private static final Pattern GAP = Pattern.compile("[\\s_:,.(\\[-]+");
    private static final Pattern RESPONSE = Pattern.compile("(?iu)area|height|площадь|высота");
    private static final Pattern BRACKETED = Pattern.compile("(.*)[)\\]]");
    private static final Pattern NUMBERED = Pattern.compile("(?i)^compound \\d+:\\s*(?=\\S)");
    private static final Pattern INTERNAL =
            Pattern.compile("(?i:[(\\[](?:ISTD|IS|ВС)[)\\]])|(?:^|[ _-])(?:ISTD|IS)(?:$|[ _])");

    /** What stands beside "area" without being a compound: a statistic, a role, a unit. */
    private static final Pattern NO_COMPOUND = Pattern.compile(
            "(?iu)\\P{L}*|.*(?:%|\\*|·|area|height|площад|высот).*|/.*|(?:.*[ _])?(?:ratio|percent|pct|r?sd|cv|mean|average|avg|sum|units?|flag|threshold)"
                    + "|(?:total|rel|relative|norm|normali[sz]ed|corr|corrected|net|raw|min|max|log|ref|reference|expected|sample|standard|std|blank|control|surface|study|peak|counts?|cps|[mµμu]?(?:v|au)(?:.?(?:s|sec|min))?|общая|суммарная|средняя|отн|относительная|пробы|стандарта)\\.?(?: peak)?");

    private CompoundHeadings() {}

    /** Returns the headings of such a row by their places; none if no compound has a response in it. */
    static Map<Integer, Heading> of(Row row) {
        if (Rows.texts(row).noneMatch(RESPONSE.asPredicate())) {
            return Map.of();
        }
        Map<Integer, Heading> headings = new TreeMap<>(Header.headings(row));
        Map<Integer, Heading> own = new TreeMap<>();
        for (int place = 0; place < row.size(); place++) {
            Heading plain = headings.get(place);
            // In "Area (cortisol)" the name stands where a unit would.
            Heading heading = plain == null
                            || (Heading.isResponse(plain.column())
                                    && !plain.unit().isEmpty())
                    ? split(row.text(place))
                    : null;
            if (heading != null) {
                own.put(place, heading);
            }
        }
        Set<String> measured = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        own.values().stream()
                .filter(heading -> Heading.isResponse(heading.column()))
                .forEach(heading -> measured.add(heading.compound()));
        if (measured.isEmpty()) {
            return Map.of();
        }
        headings.values()
                .removeIf(heading -> Heading.isResponse(heading.column()) || heading.column() == Column.ANALYTE);
        own.forEach((place, heading) -> {
            if (measured.contains(heading.compound())) {
                headings.put(place, heading);
            } else if (heading.column() == Column.IS_AREA) {
                headings.put(place, heading.as(Column.AREA).about(heading.compound() + " (IS)"));
            }
        });
        return headings;
    }

    /** Returns whether a compound's title marks it as an internal standard. */
    static boolean isInternalStandard(String title) {
        return INTERNAL.matcher(Normalizer.normalize(title, Normalizer.Form.NFKC))
                .find();
    }

    /** Returns whether a title may be a compound's name, and is no statistic, role or unit. */
    static boolean mayBeCompound(String title) {
        return title.length() <= LONGEST && !NO_COMPOUND.matcher(title).matches();
    }

    /** Returns a title without the number that a data system put before it. */
    static String name(String title) {
        return NUMBERED.matcher(title).replaceFirst("");
    }

    /** Parts a heading at the gap that leaves the most of it to the column, as in "cortisol" and "IS area". */
    private static @Nullable Heading split(String cell) {
        List<MatchResult> gaps = cell.length() > LONGEST
                ? List.of()
                : GAP.matcher(cell).results().toList();
        for (MatchResult gap : gaps) {
            Heading heading = about(cell.substring(0, gap.start()), unbracketed(cell.substring(gap.end()), gap));
            if (heading != null) {
                return heading;
            }
        }
        for (int i = gaps.size() - 1; i >= 0; i--) {
            MatchResult gap = gaps.get(i);
            Heading heading = about(unbracketed(cell.substring(gap.end()), gap), cell.substring(0, gap.start()));
            if (heading != null && heading.unit().isEmpty()) {
                return heading;
            }
        }
        return null;
    }

    private static String unbracketed(String rest, MatchResult gap) {
        Matcher inner = BRACKETED.matcher(rest);
        return gap.group().matches("(?s).*[(\\[]")
                ? inner.matches()
                        ? inner.group(1)
                        : gap.group().substring(gap.group().length() - 1) + rest
                : rest;
    }

    private static @Nullable Heading about(String name, String column) {
        // "(IS) area" leaves the mark to the name.
        Heading heading = column.startsWith("(") || column.startsWith("[") ? null : Heading.of(column);
        boolean fits = heading != null
                && (!heading.loose() || heading.column() == Column.VENDOR_CONC)
                && heading.replicate() == 0
                && OF_A_COMPOUND.contains(heading.column());
        return heading == null || !fits || !mayBeCompound(name) ? null : heading.about(name(name));
    }
}
