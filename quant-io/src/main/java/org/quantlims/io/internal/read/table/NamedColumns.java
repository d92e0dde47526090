package org.quantlims.io.internal.read.table;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.kit.HeaderText;

/** The cells of a header whose meaning the method gives in {@code input.columns}. */
final class NamedColumns {
    private static final String IGNORE = "ignore";

    private final Row row;
    private final Map<Integer, String> keys = new TreeMap<>();

    NamedColumns(Row row) {
        this.row = row;
        // The closest spelling wins, so that "Conc" and "Conc (calc)" can be told apart.
        match(cell -> cell, key -> key);
        match(HeaderText::key, HeaderText::key);
        match(cell -> HeaderText.key(Heading.nameAndUnit(cell).get(0)), HeaderText::key);
    }

    private void match(Function<String, String> ofCell, Function<String, String> ofKey) {
        Map<String, String> open = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        row.source().columns().keySet().stream()
                .filter(key -> !keys.containsValue(key))
                .forEach(key -> open.putIfAbsent(ofKey.apply(key), key));
        open.remove("");
        for (int place = 0; !open.isEmpty() && place < row.size(); place++) {
            String key = open.get(ofCell.apply(row.text(place)));
            if (key != null) {
                keys.putIfAbsent(place, key);
            }
        }
    }

    /** Returns the key that names the cell at a place; null if none does. */
    @Nullable
    String key(int place) {
        return keys.get(place);
    }

    boolean names(int place) {
        return keys.containsKey(place);
    }

    boolean ignores(int place) {
        return names(place) && IGNORE.equals(row.source().columns().get(keys.get(place)));
    }

    /** Puts the named headings in place of those guessed for the same cells, or for the same columns. */
    void overrule(Map<Integer, Heading> guessed) {
        Map<Integer, Heading> named = new TreeMap<>();
        keys.forEach((place, key) -> {
            guessed.remove(place);
            Heading meant = Heading.of(row.source().columns().getOrDefault(key, IGNORE));
            if (meant != null) {
                named.put(
                        place,
                        new Heading(
                                meant.column(),
                                false,
                                meant.replicate(),
                                Heading.nameAndUnit(row.text(place)).get(1)));
            }
        });
        named.values()
                .forEach(own -> guessed.values()
                        .removeIf(other -> other.column() == own.column()
                                && (own.replicate() == 0
                                        || other.replicate() == 0
                                        || own.replicate() == other.replicate())));
        guessed.putAll(named);
    }
}
