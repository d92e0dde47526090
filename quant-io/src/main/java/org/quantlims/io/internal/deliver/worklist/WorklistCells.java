package org.quantlims.io.internal.deliver.worklist;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.deliver.worklist.WorklistHeader.Field;
import org.quantlims.io.internal.read.kit.Times;
import org.quantlims.io.internal.read.kit.YesOrNo;
import org.quantlims.io.internal.read.table.SheetVocabulary;

/** Reads the cells under one header. Each method throws for a cell that it would have to guess at. */
final class WorklistCells {
    private static final Pattern GARBLED = Pattern.compile("[\\p{Cc}\\uFFFD]");
    private static final Pattern CANCELLATION = Pattern.compile(
            "(?iu)cancel(?:l?ed)?|revoked|void(?:ed)?|deleted|entered.in.error|отмена|(?:отмен[её]н|аннулирован)[ао]?");
    private static final Pattern ZONE = Pattern.compile(
            "(?i)(.*:\\d\\d(?:[.,]\\d{1,9})?(?: ?[ap]m)?) ?(?:(Z|UTC|GMT)|([-+](?:0\\d|1[0-4]):?[0-5]\\d)|[A-Z]{3,4}|[-+][\\d:]{4,5})");
    private static final int LONGEST_TIME = 60;

    private final WorklistHeader header;
    private final boolean workbook;
    private final ZoneId zone;
    private final Times times;

    WorklistCells(WorklistHeader header, List<Row> rows, boolean workbook, ZoneId zone) {
        this.header = header;
        this.workbook = workbook;
        this.zone = zone;
        times = Times.of(rows.stream().map(this::writtenTime).distinct().toList());
    }

    String name(Row row, Field field) {
        int place = header.place(field);
        String text = row.text(place);
        if (isGarbled(text)) {
            throw row.error(place, "is garbled", "Write the " + field.key() + " again");
        }
        if (SheetVocabulary.isMangled(text, workbook)) {
            throw row.error(place, "looks spoilt by a spreadsheet", "Write the " + field.key() + " again, as text");
        }
        return text;
    }

    static boolean isGarbled(String text) {
        return GARBLED.matcher(text).find();
    }

    boolean cancelled(Row row) {
        int place = header.place(Field.CANCELLED);
        String text = row.text(place).toLowerCase(Locale.ROOT);
        if (YesOrNo.YES.contains(text)
                || List.of("y", "x").contains(text)
                || CANCELLATION.matcher(text).matches()) {
            return true;
        }
        if (!text.isEmpty() && !text.equals("n") && !YesOrNo.NO.contains(text)) {
            throw row.error(place, "does not say whether the order is cancelled", "Write yes, no or nothing");
        }
        for (int other = 0; other < row.size(); other++) {
            if (CANCELLATION.matcher(row.text(other)).matches()) {
                throw row.error(other, "stands outside the column cancelled", "Write yes in a column of that name");
            }
        }
        return false;
    }

    /** Returns null for a day without an hour, as a sample sheet does: the hour of collection is never guessed. */
    @Nullable
    LocalDateTime collected(Row row) {
        String text = writtenTime(row);
        if (!text.contains(":") && (text.isEmpty() || isDay(text))) {
            return null;
        }
        LocalDateTime time = text.length() > LONGEST_TIME ? null : times.read(text);
        if (time == null) {
            throw badTime(row, text);
        }
        Matcher zoned = ZONE.matcher(text);
        if (!zoned.matches()) {
            return time;
        }
        if (zoned.group(2) == null && zoned.group(3) == null) {
            throw badTime(row, text);
        }
        ZoneOffset offset = zoned.group(3) == null ? ZoneOffset.UTC : ZoneOffset.of(zoned.group(3));
        return time.atOffset(offset).atZoneSameInstant(zone).toLocalDateTime();
    }

    /** The second text of each column settles the order of day and month, which does not matter here. */
    private static boolean isDay(String text) {
        return Times.of(List.of(text, "31/01/2000")).read(text) != null
                || Times.of(List.of(text, "01/31/2000")).read(text) != null;
    }

    private static QuantException badTime(Row row, String text) {
        return row.error(
                QuantException.quote(text) + " is not a clear time of collection", "Write it as 2026-03-02 08:30");
    }

    private String writtenTime(Row row) {
        List<Integer> places = header.places(Field.COLLECTED);
        String first = row.text(header.place(Field.COLLECTED));
        String second = places.size() > 1 ? row.text(places.get(1)) : "";
        boolean hourFirst = first.contains(":") && !second.isEmpty() && !second.contains(":");
        return (hourFirst ? Times.joined(second, first) : Times.joined(first, second)).strip();
    }
}
