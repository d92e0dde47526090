package org.quantlims.internal.web.injections;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.internal.service.workbench.SheetEdits;
import org.quantlims.internal.web.http.Visit;

/**
 * One page of a batch's injections, with what each cell shows and which peaks it stands for.
 *
 * @param analytes those that can be chosen; none if there is only one
 * @param analyte the one whose concentrations and exclusions are shown; empty for all
 * @param page counted from 1
 */
public record SheetGrid(
        List<SheetEdits.Injection> injections, List<Column> columns, List<String> analytes, String analyte, int page) {
    private static final int ROWS = 200;

    /** A cell is empty, and differs, where its peaks have not all one value. */
    public record Cell(String text, boolean differs) {}

    static SheetGrid of(Visit visit, List<SheetEdits.Injection> injections, boolean sends) {
        List<Peak> peaks =
                injections.stream().flatMap(one -> one.peaks().stream()).toList();
        List<Column> columns = new ArrayList<>(List.of(
                Column.SAMPLE, Column.ROLE, Column.CONC, Column.DILUTION, Column.SAMPLE_AMOUNT, Column.EXCLUDE));
        Stream.of(Column.PATIENT, Column.ORDER)
                .filter(column -> sends || peaks.stream().anyMatch(peak -> peak.get(column) != null))
                .forEach(columns::add);
        List<String> analytes = peaks.stream()
                .filter(peak -> !peak.isInternalStandard())
                .map(Peak::analyte)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return new SheetGrid(
                injections,
                columns,
                analytes.size() > 1 ? analytes : List.of(),
                analytes.contains(visit.field("analyte")) ? visit.field("analyte") : "",
                Math.max(1, Math.min(visit.count("page", 1), pages(injections.size()))));
    }

    private static int pages(int rows) {
        return (rows + ROWS - 1) / ROWS;
    }

    public int pages() {
        return pages(injections.size());
    }

    /** Returns the place of this page's first injection. */
    public int first() {
        return (page - 1) * ROWS;
    }

    /** Returns the place after that of its last. */
    public int end() {
        return Math.min(injections.size(), page * ROWS);
    }

    /** Returns the name of a cell's field. */
    public static String field(int row, Column column) {
        return column.key() + "-" + row;
    }

    /** Returns the peaks that a cell stands for. An internal standard has no share in the concentration of the analytes. */
    List<Peak> peaks(int row, Column column) {
        return injections.get(row).peaks().stream()
                .filter(peak -> isOfAnalyte(column)
                        ? analyte.equals(peak.analyte())
                        : column != Column.CONC || !peak.isInternalStandard())
                .toList();
    }

    private boolean isOfAnalyte(Column column) {
        return !analyte.isEmpty() && (column == Column.CONC || column == Column.EXCLUDE);
    }

    public boolean hasCell(int row, Column column) {
        return !peaks(row, column).isEmpty();
    }

    public Cell cell(Visit visit, int row, Column column) {
        List<Peak> peaks = peaks(row, column);
        List<String> texts = peaks.stream()
                .filter(peak -> column == Column.EXCLUDE
                        || !peak.isInternalStandard()
                        || peaks.stream().allMatch(Peak::isInternalStandard))
                .map(peak -> text(visit, peak.get(column)))
                .distinct()
                .toList();
        return new Cell(texts.size() == 1 ? texts.get(0) : "", texts.size() > 1);
    }

    private static String text(Visit visit, @Nullable Object value) {
        if (value instanceof Double number) {
            return TypedNumbers.show(visit, number);
        }
        return value instanceof Role role
                ? role.key()
                : visit.plain((String) value).replaceAll("\\R", " ").strip();
    }

    public boolean isLeftOut(int row) {
        return hasCell(row, Column.EXCLUDE)
                && peaks(row, Column.EXCLUDE).stream().allMatch(peak -> peak.exclude() != null);
    }

    /** Returns whether the concentrations of some injection on this page differ by analyte. */
    public boolean differsByAnalyte(Visit visit) {
        return IntStream.range(first(), end())
                .anyMatch(row -> cell(visit, row, Column.CONC).differs());
    }

    /** Returns what stands under a column's name: the analyte that it is of, and its units. */
    public String subheading(Visit visit, Column column) {
        return visit.plain(Stream.concat(
                        Stream.of(analyte).filter(name -> isOfAnalyte(column)),
                        IntStream.range(first(), end())
                                .mapToObj(row -> peaks(row, column))
                                .flatMap(List::stream)
                                .map(peak -> column == Column.CONC
                                        ? peak.unit()
                                        : peak.units().get(column))
                                .filter(Objects::nonNull))
                .distinct()
                .collect(Collectors.joining(", ")));
    }
}
