package org.quantlims.io.internal.read.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;

/** The layout of additions in which a sample or analyte is named only where its additions begin. */
final class NamesTypedOnce {
    /** Typed once beside the name, these would apply to a part of the series. */
    private static final List<Column> FACTORS =
            List.of(Column.DILUTION, Column.MULTIPLIER, Column.SAMPLE_AMOUNT, Column.IS_CONC, Column.CHANNEL);

    /** A row of a table, and what was added in it: null if it is no addition, and 0 if it is a whole series. */
    record Portion(Row row, @Nullable Double added) {}

    private NamesTypedOnce() {}

    /**
     * Returns the names that the empty cells of a column stand for, by their lines. A name holds while the additions
     * rise. It holds over a new beginning only if that has a name in the other column, new under this name.
     *
     * @return none if a name stands inside a series, so that an empty cell may mean something else
     */
    static Map<Integer, String> byLine(Table table, List<Portion> portions, Column column, Column other) {
        Map<Integer, String> held = new HashMap<>();
        Set<String> others = new HashSet<>();
        Row named = null;
        double before = Double.POSITIVE_INFINITY;
        for (Portion portion : portions) {
            Row row = portion.row();
            Double added = portion.added();
            String beside = table.text(row, other);
            if (added == null) {
                named = null;
            } else if (!table.text(row, column).isEmpty()) {
                if (added > before) {
                    return Map.of();
                }
                named = row;
                others.clear();
                others.add(beside);
            } else if (named != null) {
                boolean newBeside = !beside.isEmpty() && others.add(beside);
                if (column == Column.ANALYTE && isAnotherPeak(table, named, row)) {
                    return Map.of();
                }
                if (added < before && !newBeside) {
                    throw row.error(Text.of("layout.beginsUnnamed", column.key()));
                }
                requireFactors(table, named, row);
                held.put(row.line(), table.text(named, column));
            }
            before = added == null ? Double.POSITIVE_INFINITY : added;
        }
        return held;
    }

    private static boolean isAnotherPeak(Table table, Row named, Row row) {
        Double first = table.number(named, Column.RT);
        Double own = table.number(row, Column.RT);
        return first != null && own != null && NameColumn.apart(first, own);
    }

    private static void requireFactors(Table table, Row named, Row row) {
        for (Column factor : FACTORS) {
            if (!table.text(named, factor).isEmpty() && table.text(row, factor).isEmpty()) {
                throw row.error(Text.of("layout.factorTypedOnce", factor.key(), named.line()));
            }
        }
    }
}
