package org.quantlims.api.source;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The decimal marks that a file's unambiguous numbers show. Few files need them, so they are gathered on first use. */
final class ShownMarks {
    private final Iterable<Row> rows;
    private final int[] columns;
    private final Map<Integer, Set<DecimalMark>> byColumn = new HashMap<>();
    private final Set<DecimalMark> inFile = EnumSet.noneOf(DecimalMark.class);
    private boolean gathered;

    ShownMarks(Iterable<Row> rows, int[] columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns the marks that this column shows or, if it shows none, that the others do. */
    synchronized Set<DecimalMark> around(int column) {
        if (!gathered) {
            rows.forEach(this::gather);
            gathered = true;
        }
        return byColumn.getOrDefault(column, inFile);
    }

    private void gather(Row row) {
        for (int column : columns) {
            if (row.isTypedNumber(column)) {
                continue;
            }
            boolean dot = !Double.isNaN(NumberSyntax.parse(row.text(column), DecimalMark.DOT));
            boolean comma = !Double.isNaN(NumberSyntax.parse(row.text(column), DecimalMark.COMMA));
            if (dot != comma) {
                DecimalMark mark = dot ? DecimalMark.DOT : DecimalMark.COMMA;
                byColumn.computeIfAbsent(column, c -> EnumSet.noneOf(DecimalMark.class))
                        .add(mark);
                inFile.add(mark);
            }
        }
    }
}
