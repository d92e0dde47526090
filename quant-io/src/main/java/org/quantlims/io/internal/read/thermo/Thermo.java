package org.quantlims.io.internal.read.thermo;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Cells;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.Workbook;

/** What Thermo's three reports share: how they are found in a file, and how they write types and missing peaks. */
final class Thermo {
    private Thermo() {}

    /** Returns the sheets whose top rows pass a test. Text is split only if its start holds the given word. */
    static List<Sheet> sheets(Source source, String word, Predicate<List<Row>> test) {
        if (!Workbook.matches(source) && !source.head().contains(word)) {
            return List.of();
        }
        return Sheet.all(source).stream()
                .filter(sheet -> test.test(sheet.top()))
                .toList();
    }

    /** A workbook that cannot be opened is left to the table reader, which says why. */
    static Match detect(Supplier<List<Sheet>> sheets) {
        try {
            return sheets.get().isEmpty() ? Match.NONE : Match.CERTAIN;
        } catch (QuantException e) {
            return Match.NONE;
        }
    }

    static Numbers numbers(Source source, Iterable<Row> rows, int... columns) {
        return Numbers.of(source, rows, columns).withNoValue("N/F", "NF").usuallyDot();
    }

    static @Nullable Double number(Numbers numbers, Row row, int column) {
        Cells.requireSound(row, column);
        return numbers.read(row, column);
    }

    /** Returns a value for which zero means that there is none: a response, a time, a dilution. */
    static @Nullable Double nonZero(Numbers numbers, Row row, int column) {
        Double value = number(numbers, row, column);
        return value == null || value == 0 ? null : value;
    }

    /** Refuses a row of text that ends before a column which its header has. */
    static void requireWhole(Sheet sheet, Row row, int... columns) {
        if (sheet.isText() && Arrays.stream(columns).anyMatch(column -> column >= row.size())) {
            throw row.error(
                    "the row is shorter than its header, so the file is cut short or damaged", "Export it again");
        }
    }

    /** Returns the role of a sample type such as "Cal Std", "QC Sample", "Matrix Blank" or "Start Bracket". */
    static Role role(String sampleType) {
        Set<String> words =
                new HashSet<>(List.of(sampleType.toLowerCase(Locale.ROOT).split("[ /]")));
        if (!Collections.disjoint(words, Set.of("qc", "chk", "check", "validation"))) {
            return Role.QC;
        }
        if (!Collections.disjoint(words, Set.of("blank", "solvent", "negative"))) {
            return Role.BLANK;
        }
        return Collections.disjoint(words, Set.of("cal", "calibrator", "std", "standard", "bracket"))
                ? Role.UNKNOWN
                : Role.STANDARD;
    }

    /** Returns the nominal value of a standard or QC. Other rows may show one that means nothing. */
    static @Nullable Double nominal(Role role, Numbers numbers, Row row, int column) {
        return role == Role.STANDARD || role == Role.QC ? number(numbers, row, column) : null;
    }
}
