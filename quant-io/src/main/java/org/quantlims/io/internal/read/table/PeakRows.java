package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.Text;

/** Turns the rows of one peak table into peaks: one a row, or one a replicate where those stand in columns. */
final class PeakRows {
    private final Source source;
    private final String stem;
    private final Table table;
    private final List<Column> plain;
    private final Map<Column, String> units;
    private final List<Replicate> replicates = new ArrayList<>();
    private final Batch.Builder batch = Batch.builder();
    private @Nullable Row lacksSample;
    private @Nullable Row lacksAnalyte;
    private boolean namesSamples;
    private boolean namesAnalytes;
    private int emptyReplicates;

    /** Where one injection's measurements stand in a row. */
    private record Replicate(int number, int area, int height, int isArea, int rt) {
        boolean isEmptyIn(Row row) {
            return row.text(area).isEmpty()
                    && row.text(height).isEmpty()
                    && row.text(isArea).isEmpty();
        }
    }

    PeakRows(Source source, Table table) {
        this.source = source;
        this.stem = source.stem();
        this.table = table;
        Header header = table.header();
        plain = table.plainColumns();
        units = header.otherUnits();
        int count = Math.max(header.count(Column.AREA), header.count(Column.HEIGHT));
        for (Column column : List.of(Column.AREA, Column.HEIGHT, Column.IS_AREA)) {
            if (header.has(column) && header.count(column) != count) {
                throw header.row().error(header.place(column), Text.of("table.replicateCount", count, column.key()));
            }
        }
        for (int n = 1; n <= count; n++) {
            replicates.add(new Replicate(
                    n,
                    header.place(Column.AREA, n),
                    header.place(Column.HEIGHT, n),
                    header.place(Column.IS_AREA, n),
                    header.place(Column.RT, n)));
        }
    }

    Batch read() {
        List<Message> notes = table.forEachRow(this::add);
        requireNamed(namesSamples ? lacksSample : null, Column.SAMPLE);
        requireNamed(namesAnalytes ? lacksAnalyte : null, Column.ANALYTE);
        notes.forEach(batch::note);
        if (emptyReplicates > 0) {
            batch.note(Text.of("table.emptyReplicates", source.name(), emptyReplicates));
        }
        return batch.build();
    }

    /** People leave a cell empty to mean "as above"; read as the default, it would move the row to another series. */
    private void requireNamed(@Nullable Row row, Column column) {
        if (row != null) {
            throw row.error(Text.of("table.unnamed", column.key()));
        }
    }

    private void add(Row row) {
        Peak.Builder peak = describe(row);
        String injection = table.text(row, Column.INJECTION);
        if (replicates.size() == 1) {
            measure(row, peak.injection(injection), replicates.get(0));
            return;
        }
        String name = injection.isEmpty() ? peak.build().sample() : injection;
        int injected = 0;
        for (Replicate replicate : replicates) {
            if (!replicate.isEmptyIn(row)) {
                measure(row, peak.injection(name + " #" + replicate.number), replicate);
                injected++;
            }
        }
        if (injected == 0) {
            measure(row, peak.injection(name + " #1"), replicates.get(0));
        } else {
            emptyReplicates += replicates.size() - injected;
        }
    }

    private Peak.Builder describe(Row row) {
        Double amount = table.amount(row);
        Role role = role(row, amount);
        String sample = table.text(row, Column.SAMPLE);
        if (role == Role.ADDITION || role == Role.UNKNOWN) {
            namesSamples |= !sample.isEmpty();
            lacksSample = lacksSample == null && sample.isEmpty() ? row : lacksSample;
        }
        Peak.Builder peak = Peak.builder(source.name(), row.line());
        for (Column column : plain) {
            peak.set(column, table.value(row, column));
        }
        return peak.units(units)
                .sampleAfterFile(stem)
                .sample(sample)
                .analyte(analyte(row))
                .role(role)
                .conc(amount)
                .unit(table.unit(row))
                .exclude(Words.reasonToExclude(table.text(row, Column.EXCLUDE)));
    }

    private Role role(Row row, @Nullable Double amount) {
        Role named = Words.role(row, table.place(Column.ROLE));
        if (named != null) {
            return named;
        }
        if (table.place(Column.ADDED) >= 0
                && (table.place(Column.CONC) < 0 || table.number(row, Column.ADDED) != null)) {
            return Role.ADDITION;
        }
        if (table.number(row, Column.SPIKE_VOLUME) != null) {
            return Role.ADDITION;
        }
        return amount == null ? Role.UNKNOWN : Role.STANDARD;
    }

    /** An empty cell beside a retention time is a peak that the method may name. */
    private @Nullable String analyte(Row row) {
        String analyte = table.text(row, Column.ANALYTE);
        if (!analyte.isEmpty()) {
            namesAnalytes = true;
            return analyte;
        }
        if (table.place(Column.ANALYTE) >= 0
                && !row.text(table.place(Column.RT)).isEmpty()) {
            return null;
        }
        lacksAnalyte = lacksAnalyte == null ? row : lacksAnalyte;
        return Column.ANALYTE.key();
    }

    private void measure(Row row, Peak.Builder peak, Replicate replicate) {
        batch.add(peak.area(measured(row, replicate.area))
                .height(measured(row, replicate.height))
                .isArea(measured(row, replicate.isArea))
                .rt(measured(row, replicate.rt))
                .build());
    }

    private @Nullable Double measured(Row row, int place) {
        Double value = table.number(row, place);
        if (value != null
                && value < 0
                && Words.reasonToExclude(row.text(table.place(Column.EXCLUDE))).isEmpty()) {
            throw row.error(place, Text.of("table.negativePeak"));
        }
        return value;
    }
}
