package org.quantlims.cli.internal.labkey;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Source;

/**
 * What an upload says and LabKey's table of it does not. LabKey drops, without a word, each column that the assay
 * design lacks.
 *
 * @param columns those that could change a result
 * @param sameRows whether the columns that the table has are as in the upload; an earlier script may have changed it
 */
record DroppedColumns(List<Column> columns, boolean sameRows) {
    private static final Set<Column> HARMLESS = EnumSet.of(
            Column.INJECTION,
            Column.RT,
            Column.ACQUIRED,
            Column.VENDOR_CONC,
            Column.VENDOR_ID,
            Column.VENDOR_FLAG,
            Column.TAILING,
            Column.PLATES,
            Column.RESOLUTION,
            Column.COLLECTED,
            Column.PATIENT,
            Column.ORDER);
    private static final List<Column> COMPARED = Stream.of(Column.values())
            .filter(column -> !HARMLESS.contains(column))
            .toList();

    static DroppedColumns between(List<Peak> upload, List<Peak> table) {
        List<Column> kept =
                COMPARED.stream().filter(column -> says(table, column)).toList();
        boolean sameRows = upload.size() == table.size()
                && IntStream.range(0, table.size())
                        .allMatch(row -> kept.stream()
                                .allMatch(column ->
                                        Objects.equals(said(table.get(row), column), said(upload.get(row), column))));

        return new DroppedColumns(
                Stream.of(Column.values())
                        .filter(column -> COMPARED.contains(column) || tellsSamplesApart(upload, column))
                        .filter(column -> says(upload, column)
                                && !says(table, column)
                                && !(column == Column.HEIGHT && kept.contains(Column.AREA)))
                        .toList(),
                sameRows);
    }

    /** Goes by the first line of an upload that Quant cannot read, as when only LabKey knows some of its headings. */
    static DroppedColumns byHeadings(Source upload, Source table) {
        Set<String> dropped = headings(upload);
        dropped.removeAll(headings(table));
        return new DroppedColumns(
                COMPARED.stream()
                        .filter(column -> dropped.contains(letters(column.key())))
                        .toList(),
                false);
    }

    /** Throws if a column was dropped. */
    void refuse(String upload) {
        if (!columns.isEmpty()) {
            throw QuantException.input(
                    upload,
                    "LabKey has dropped these columns, which could change the results: "
                            + columns.stream().map(Column::key).collect(Collectors.joining(", ")),
                    "Add them to the result fields of the assay design, or set readFrom to upload");
        }
    }

    private static Set<String> headings(Source source) {
        return source.head()
                .lines()
                .limit(1)
                .flatMap(Pattern.compile("[,;\\t]")::splitAsStream)
                .map(DroppedColumns::letters)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static String letters(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
    }

    /** Without such a column, two specimens that share a name would be pooled as one. */
    private static boolean tellsSamplesApart(List<Peak> rows, Column column) {
        return (column == Column.PATIENT || column == Column.COLLECTED)
                && rows.stream()
                        .filter(row -> row.get(column) != null)
                        .collect(Collectors.groupingBy(
                                Peak::sample, Collectors.mapping(row -> row.get(column), Collectors.toSet())))
                        .values()
                        .stream()
                        .anyMatch(values -> values.size() > 1);
    }

    private static boolean says(List<Peak> rows, Column column) {
        return rows.stream().anyMatch(row -> said(row, column) != null);
    }

    /** Returns a row's value, or null if it would have the same without the column. */
    private static @Nullable Object said(Peak row, Column column) {
        Object otherwise = switch (column) {
            case SAMPLE -> row.sampleNamed() ? null : row.sample();
            case ANALYTE -> "analyte";
            case ROLE -> row.conc() == null ? Role.UNKNOWN : Role.STANDARD;
            case DILUTION, MULTIPLIER -> 1.0;
            default -> false;
        };
        return Objects.equals(row.get(column), otherwise) ? null : row.get(column);
    }
}
