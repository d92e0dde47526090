package org.quantlims.io.internal.read.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;

/** Makes a sample's name of several columns, and refuses the empty cells that would pool different samples. */
final class JoinedNames {
    private final Row header;
    private final int[] places;
    private final Map<String, Integer> partsByFirst = new HashMap<>();

    JoinedNames(Row header, int[] places) {
        this.header = header;
        this.places = places;
    }

    /** Returns the parts joined by a space. The last may be empty, as a standard has no visit, but then in all its rows. */
    String of(Row row) {
        List<String> parts = IntStream.of(places)
                .mapToObj(row::text)
                .takeWhile(part -> !part.isEmpty())
                .toList();
        int filled = parts.size();
        int elsewhere = filled == 0 ? 0 : partsByFirst.computeIfAbsent(parts.get(0), any -> filled);
        if (elsewhere != filled
                || IntStream.of(places)
                        .skip(filled)
                        .anyMatch(place -> !row.text(place).isEmpty())) {
            throw row.error(Text.of(
                    "columns.partEmpty", QuantException.quote(header.text(places[Math.min(filled, elsewhere)]))));
        }
        return String.join(" ", parts);
    }
}
