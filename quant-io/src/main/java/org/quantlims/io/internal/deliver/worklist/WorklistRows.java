package org.quantlims.io.internal.deliver.worklist;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.deliver.worklist.Worklist.Entry;
import org.quantlims.io.internal.deliver.worklist.Worklist.Fault;
import org.quantlims.io.internal.deliver.worklist.WorklistHeader.Field;
import org.quantlims.io.internal.read.kit.Rows;

/** Collects the rows of one file. A row that cannot be read becomes a fault of as few samples as can be told. */
final class WorklistRows {
    private static final String NO_LINE_END = "the last line has no line end, so the file may be cut short";
    private static final String END_THE_LINE = "End the line, or set lastLine: trust under orders";

    private final ZoneId zone;
    private final boolean workbook;
    private final boolean openEnded;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private int position;

    /** Starts a file. It is open-ended if it may have been cut within its last row. */
    WorklistRows(ZoneId zone, boolean workbook, boolean openEnded) {
        this.zone = zone;
        this.workbook = workbook;
        this.openEnded = openEnded;
    }

    Worklist worklist() {
        return new Worklist(entries, faults);
    }

    /** Adds rows that cannot be read as a table, and so concern the samples that they name. */
    void addUnread(List<Row> rows, QuantException why) {
        String text = rows.stream().map(WorklistRows::text).collect(Collectors.joining(" "));
        faults.add(
                WorklistCells.isGarbled(text)
                        ? Fault.ofAnySample(++position, Fault.text(why))
                        : Fault.ofSamplesIn(text, ++position, Fault.text(why)));
    }

    /** Notes that the rest of the file is missing or unreadable. */
    void addLoss(QuantException why) {
        faults.add(Fault.ofAnySample(Fault.END, Fault.text(why)));
    }

    /** Adds the rows under a header. None is blank. */
    void addTable(WorklistHeader header, List<Row> rows) {
        if (rows.isEmpty() && openEnded) {
            addLoss(header.row().error(NO_LINE_END, END_THE_LINE));
        }
        WorklistCells cells = new WorklistCells(header, rows, workbook, zone);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            boolean open = openEnded && i == rows.size() - 1;
            if (header.isRepeatedBy(row)) {
                continue;
            }
            if (open && row.size() < header.width()) {
                addLoss(row.error("the file ends in the middle of this row", "Write the file again"));
            } else if (row.text(header.place(Field.SAMPLE)).equalsIgnoreCase(sampleHeading(header))
                    || (namesNoNumber(row) && WorklistHeader.of(row) != null)) {
                addUnread(rows.subList(i, rows.size()), row.error("another header starts here", "Use a file for each"));
                return;
            } else if (fits(header, row)) {
                add(header, cells, row, open && mayBeCut(header, row));
            } else {
                addUnread(
                        List.of(row),
                        row.error(
                                "the row has " + row.size() + " cells, and the header has " + header.width(),
                                "Give each column a cell, and put quotation marks around one that holds a delimiter"));
            }
        }
    }

    private static String sampleHeading(WorklistHeader header) {
        return header.row().text(header.place(Field.SAMPLE));
    }

    private static boolean namesNoNumber(Row row) {
        return text(row).chars().noneMatch(Character::isDigit);
    }

    /** A delimiter too many or too few moves cells into the wrong column. */
    private boolean fits(WorklistHeader header, Row row) {
        if (workbook) {
            return Rows.filled(row).count() > 1
                    || !row.text(header.place(Field.SAMPLE)).isEmpty();
        }
        return row.size() >= header.width() && row.size() <= header.row().size();
    }

    /** The start of a word for yes is never a word for no, so a filled cell under cancelled is as good as whole. */
    private static boolean mayBeCut(WorklistHeader header, Row row) {
        int last = row.size() - 1;
        return last == header.place(Field.CANCELLED) ? row.text(last).isEmpty() : header.reads(last);
    }

    private void add(WorklistHeader header, WorklistCells cells, Row row, boolean cut) {
        String sample;
        try {
            sample = cells.name(row, Field.SAMPLE);
            if (sample.isEmpty()) {
                throw row.error("the row has no sample", "Name it, or delete the row");
            }
        } catch (QuantException nameless) {
            faults.add(Fault.ofAnySample(++position, Fault.text(nameless)));
            return;
        }
        if (cut) {
            boolean nameCut = header.place(Field.SAMPLE) == row.size() - 1;
            faults.add(new Fault(
                    ++position,
                    Fault.text(row.error(NO_LINE_END, END_THE_LINE)),
                    name -> nameCut ? name.startsWith(sample) : name.equalsIgnoreCase(sample)));
            return;
        }
        try {
            entries.add(entry(cells, row, sample, cells.name(row, Field.CODE)));
        } catch (QuantException noCode) {
            faults.add(new Fault(++position, Fault.text(noCode), sample::equalsIgnoreCase));
        }
    }

    private Entry entry(WorklistCells cells, Row row, String sample, String code) {
        String place = row.source().name() + ", line " + row.line();
        position++;
        try {
            return new Entry(
                    place,
                    position,
                    sample,
                    code,
                    cells.name(row, Field.ORDER),
                    cells.name(row, Field.PATIENT),
                    cells.collected(row),
                    cells.cancelled(row),
                    null);
        } catch (QuantException doubt) {
            return new Entry(place, position, sample, code, "", "", null, false, Fault.text(doubt));
        }
    }

    private static String text(Row row) {
        return Rows.filled(row)
                .mapToObj(row::text)
                .collect(Collectors.joining(" "))
                .replaceAll("\\s", " ");
    }
}
