package org.quantlims.io.internal.deliver.worklist;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.kit.HeaderText;
import org.quantlims.io.internal.read.kit.Rows;
import org.quantlims.io.internal.read.table.SheetVocabulary;

/** Where a worklist has its columns. */
final class WorklistHeader {
    /** A column, with the headings that it has besides a sample sheet's. A loose one counts only where no exact one does. */
    @SuppressWarnings("ImmutableEnumChecker") // The sets are unmodifiable.
    enum Field {
        SAMPLE(Column.SAMPLE, "specimen id", "accession, accession no, accession number, barcode, штрихкод"),
        CODE(
                null,
                "code, test code, test id, analyte code, код теста, код анализа, код исследования",
                "test, analyte, analysis, код, тест, анализ, исследование, аналит"),
        ORDER(Column.ORDER, "", ""),
        PATIENT(Column.PATIENT, "", ""),
        COLLECTED(Column.COLLECTED, "", ""),
        CANCELLED(null, "cancelled, canceled, cancel, is cancelled, revoked, отменен, отменено, отменена, отмена", "");

        private final @Nullable Column inSheet;
        private final Set<String> exact;
        private final Set<String> loose;

        Field(@Nullable Column inSheet, String exact, String loose) {
            this.inSheet = inSheet;
            this.exact = keys(exact);
            this.loose = keys(loose);
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        private boolean isNamedBy(String cell) {
            return exact.contains(HeaderText.key(cell)) || (inSheet != null && SheetVocabulary.column(cell) == inSheet);
        }

        private boolean isMisspeltAs(String cell) {
            return Stream.concat(Stream.of(key()), exact.stream())
                    .anyMatch(heading -> HeaderText.nearlyEqual(HeaderText.key(cell), heading));
        }

        private static Set<String> keys(String headings) {
            return Stream.of(headings.split(",", -1))
                    .map(HeaderText::key)
                    .filter(key -> !key.isEmpty())
                    .collect(Collectors.toUnmodifiableSet());
        }
    }

    private final Row row;
    private final Map<Field, List<Integer>> places = new EnumMap<>(Field.class);
    private final List<Integer> unread = new ArrayList<>();

    private WorklistHeader(Row row) {
        this.row = row;
        Rows.filled(row).forEach(unread::add);
        for (Field field : Field.values()) {
            List<Integer> found = unread.stream()
                    .filter(place -> field.isNamedBy(row.text(place)))
                    .toList();
            if (found.isEmpty()) {
                found = unread.stream()
                        .filter(place -> field.loose.contains(HeaderText.key(row.text(place))))
                        .toList();
            }
            if (!found.isEmpty()) {
                places.put(field, found);
                unread.removeAll(found);
            }
        }
    }

    /** Returns the header that a row is; null if it is none. A title such as "Sample, 3 March" is none. */
    static @Nullable WorklistHeader of(Row row) {
        WorklistHeader header = new WorklistHeader(row);
        return header.has(Field.SAMPLE) && (header.known() > 1 || header.unread.isEmpty()) ? header : null;
    }

    Row row() {
        return row;
    }

    int known() {
        return places.size();
    }

    boolean has(Field field) {
        return places.containsKey(field);
    }

    /** Returns a column's place, or -1. */
    int place(Field field) {
        return places(field).isEmpty() ? -1 : places(field).get(0);
    }

    /** Returns a column's places. The day and the hour of collection may have one each. */
    List<Integer> places(Field field) {
        return places.getOrDefault(field, List.of());
    }

    boolean reads(int place) {
        return places.values().stream().anyMatch(some -> some.contains(place));
    }

    /** Returns the number of columns up to the last heading. */
    int width() {
        return Rows.filled(row).max().orElse(0) + 1;
    }

    boolean isRepeatedBy(Row other) {
        return IntStream.range(0, Math.max(row.size(), other.size()))
                .allMatch(place -> row.text(place).equals(other.text(place)));
    }

    /** Throws if a column is there twice, or may be there under a heading that is not known. */
    void requireClear() {
        for (Field field : Field.values()) {
            if (places(field).size() > (field == Field.COLLECTED ? 2 : 1)) {
                throw row.error(places(field).get(1), "is a second column for " + field.key(), "Rename one of them");
            }
            for (int place : unread) {
                if (!has(field) && field.isMisspeltAs(row.text(place))) {
                    throw row.error(place, "looks like a misspelt " + field.key(), "Correct the heading");
                }
            }
        }
        if (!has(Field.CODE) && !unread.isEmpty()) {
            throw row.error(
                    "no column is named code, and " + QuantException.quote(row.text(unread.get(0))) + " is not known",
                    "Name the column of the tests code, or add an empty one to order every analyte");
        }
    }
}
