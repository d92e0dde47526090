package org.quantlims.io.internal.read.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.quantlims.api.InputLimit;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;

/**
 * One of a file's tables of numbered rows, under its own titles: a compound's injections, or an injection's compounds.
 *
 * @param titles the lines between the previous table and this one's header
 * @param statistics the rows with an empty first cell, such as the mean
 */
public record Block(List<Row> titles, ExportHeader header, List<Row> rows, List<Row> statistics) {
    /**
     * Splits a file into its blocks, and refuses it if it ends inside one.
     *
     * @param title how the first title of a block starts
     */
    public static List<Block> split(Grid grid, Predicate<Row> isHeader, String title, ExportBatch batch) {
        List<Block> blocks = new ArrayList<>();
        List<Row> titles = new ArrayList<>();
        Block block = null;
        boolean endsBlank = false;
        long count = 0;
        for (Row row : grid.rows()) {
            endsBlank = row.isBlank();
            if (endsBlank) {
                continue;
            }
            InputLimit.ROWS.check(++count, grid.source().name());
            if (block != null && Cells.isCount(row.text(0))) {
                block.rows.add(row);
            } else if (isHeader.test(row)) {
                block = new Block(titles, ExportHeader.of(row), new ArrayList<>(), new ArrayList<>());
                blocks.add(block);
                titles = new ArrayList<>();
                continue;
            } else if (block != null && row.text(0).isEmpty()) {
                block.statistics.add(row);
            } else {
                titles.add(row);
                continue;
            }
            requireNoTitle(titles, title, "export.noHeader");
            titles.forEach(batch::passOver);
            titles.clear();
        }
        if (block != null) {
            requireNoTitle(titles, title, "export.noTable");
            requireLastWhole(blocks, endsBlank || !grid.isText());
        }
        grid.requireWhole(
                blocks.stream()
                        .map(each -> new ExportTable(each.header, each.rows))
                        .toList(),
                batch);
        return blocks;
    }

    /** Learns the decimal mark from all the blocks. */
    public static Cells cells(Source source, List<Block> blocks, Function<ExportHeader, Columns> layout) {
        return Cells.of(
                source,
                blocks.stream().flatMap(block -> block.rows.stream()).toList(),
                blocks.stream().map(block -> layout.apply(block.header)).toList());
    }

    private static void requireNoTitle(List<Row> lines, String title, String messageKey) {
        for (Row row : lines) {
            if (row.text(0).startsWith(title) || title.startsWith(row.text(0))) {
                throw row.error(Text.of(messageKey));
            }
        }
    }

    private static void requireLastWhole(List<Block> blocks, boolean hasEnd) {
        Block last = blocks.get(blocks.size() - 1);
        Block before = blocks.get(Math.max(blocks.size() - 2, 0));
        if (!hasEnd && last.rows.size() < before.rows.size()) {
            throw last.header.row().error(Text.of("export.lastTableShort", last.rows.size(), before.rows.size()));
        }
    }
}
