package org.quantlims.io.internal.read.table;

import java.util.stream.DoubleStream;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/** Reads one column of values. */
public final class ValueColumn {
    private ValueColumn() {}

    public static double[] read(Source source) {
        Numbers numbers = Numbers.of(source, source.rows(';'), 0).usuallyDot().withNoValue("value");
        DoubleStream.Builder values = DoubleStream.builder();
        for (Row row : source.rows(';')) {
            Double value = numbers.read(row, 0);
            if (value != null) {
                values.add(value);
            }
        }
        return values.build().toArray();
    }
}
