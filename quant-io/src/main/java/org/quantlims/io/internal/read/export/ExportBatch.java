package org.quantlims.io.internal.read.export;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.RoleWords;
import org.quantlims.io.internal.read.kit.Times;

/** Collects the peaks of one export, and applies the rules that hold for every vendor. */
public final class ExportBatch {

    private static final int MOST_NOTES = 20;

    private record AnalyteIn(
            ExportedInjection injection, @Nullable String analyte) {}

    private record Part(String injection, String part) {}

    private final Source source;
    private final List<ExportedInjection> injections = new ArrayList<>();
    private final Map<String, List<ExportedInjection>> injectionsByKey = new HashMap<>();
    private final Map<Part, Integer> partsSeen = new HashMap<>();
    private final Map<String, Role> roles = new HashMap<>();
    private final List<DraftPeak> drafts = new ArrayList<>();
    private final Map<String, Message> notes = new LinkedHashMap<>();
    private final Map<AnalyteIn, Double> confirmingAreas = new HashMap<>();
    private final List<String> dates = new ArrayList<>();
    private final Map<AnalyteIn, Message> doubts = new HashMap<>();
    private boolean passedOver;

    public ExportBatch(Source source) {
        this.source = source;
    }

    /** Starts an injection. Either name may be empty. */
    public ExportedInjection injection(int line, String dataFile, String sample) {
        InputLimit.ROWS.check(injections.size() + 1L, source.name());
        ExportedInjection injection = new ExportedInjection(source, line, dataFile, sample);
        injections.add(injection);
        return injection;
    }

    /**
     * Returns the injection of a row, in a table that spreads an injection over many rows. Names can repeat, so when
     * a part comes a second time under one key, it belongs to a second injection.
     *
     * @param key the cells that the rows of an injection share
     * @param part what the row is within its injection, such as its compound
     */
    public ExportedInjection injectionOf(String key, String part, Supplier<ExportedInjection> start) {
        int index = partsSeen.merge(new Part(key, part), 1, Integer::sum) - 1;
        List<ExportedInjection> alike = injectionsByKey.computeIfAbsent(key, unused -> new ArrayList<>());
        if (index == alike.size()) {
            alike.add(start.get());
        }
        return alike.get(index);
    }

    /** Returns the role for a vendor's sample type. */
    public Role role(String type) {
        return roles.computeIfAbsent(type, unused -> {
            Role role = RoleWords.ofSampleType(type);
            if (role == null) {
                note(Text.of("export.otherType", QuantException.quote(type)));
            }
            return role == null ? Role.UNKNOWN : role;
        });
    }

    /** Starts a peak with all the fields that a row has. Only a standard or a QC gets a nominal value. */
    public Peak.Builder peak(ExportedInjection injection, Row row, Columns columns, Cells cells) {
        return peak(injection, row.line(), row, columns, cells);
    }

    /** Starts a peak from a row of another file. Messages about the peak name the given line of this file. */
    public Peak.Builder peak(ExportedInjection injection, int line, Row row, Columns columns, Cells cells) {
        Peak.Builder peak = injection
                .peak(line)
                .rt(cells.nonZero(row, columns.of(Field.RT)))
                .area(cells.number(row, columns.of(Field.AREA)))
                .height(cells.nonZero(row, columns.of(Field.HEIGHT)))
                .isArea(cells.nonZero(row, columns.of(Field.IS_AREA)))
                .isConc(cells.nonZero(row, columns.of(Field.IS_CONC)))
                .unit(Cells.name(row, columns.of(Field.UNIT)));
        if (columns.has(Field.DILUTION)) {
            peak.dilution(cells.nonZero(row, columns.of(Field.DILUTION)));
        }
        if (injection.acquired().isEmpty() && columns.has(Field.ACQUIRED)) {
            injection.acquired(Times.joined(row.text(columns.of(Field.ACQUIRED)), row.text(columns.of(Field.CLOCK))));
        }
        Role role = columns.has(Field.TYPE) ? role(row.text(columns.of(Field.TYPE))) : null;
        boolean standardOrQc = role == Role.STANDARD || role == Role.QC;
        VendorFields.read(peak, row, columns, cells, standardOrQc || role == null);
        if (role != null) {
            return peak.role(role).conc(standardOrQc ? cells.number(row, columns.of(Field.NOMINAL)) : null);
        }
        Double nominal = cells.nonZero(row, columns.of(Field.NOMINAL));
        if (nominal != null) {
            note(Text.of("export.noType"));
        }
        return peak.conc(nominal);
    }

    public void add(ExportedInjection injection, Peak.Builder peak) {
        add(injection, peak, "");
    }

    /**
     * Adds a peak. An area of zero is how vendors write "not found", and a time with no response is only the expected one.
     *
     * @param trace the ion or transition, which becomes the channel if the analyte has several peaks in an injection
     */
    public void add(ExportedInjection injection, Peak.Builder builder, String trace) {
        InputLimit.ROWS.check(drafts.size() + 1L, source.name());
        Peak peak = builder.build();
        Double area = peak.area();
        Double dilution = peak.dilution();
        if (area == null ? peak.height() == null && peak.rt() != null : area == 0) {
            peak = peak.toBuilder().area(null).height(null).rt(null).build();
        }
        if (peak.role() == Role.STANDARD && dilution != null && dilution != 1) {
            note(Text.of("export.dilutedStandard"));
        }
        drafts.add(new DraftPeak(injection, peak, trace));
    }

    /** Gives an analyte the area of a confirming ion that has a row of its own, before or after the analyte's. */
    public void confirm(ExportedInjection injection, String analyte, @Nullable Double area) {
        if (VendorFields.usable(area) != null) {
            confirmingAreas.putIfAbsent(new AnalyteIn(injection, analyte), area);
        }
    }

    /** Casts doubt on a compound's peak in an injection. That of a standard falls on all results of its curve. */
    public void doubt(ExportedInjection injection, String analyte, Message why) {
        doubts.putIfAbsent(new AnalyteIn(injection, analyte), why);
    }

    /** Takes another date of the file, which may show whether the day or the month comes first. */
    public void otherDate(String text) {
        dates.add(text);
    }

    /** Links the analytes whose response ratios show which compound they were divided by. */
    public void link(ResponseRatios ratios) {
        ratios.link(drafts, this::note);
    }

    /** Tells the analyst something about the file, once. The text continues from the file's name. */
    public void note(Message text) {
        if (notes.size() < MOST_NOTES) {
            notes.putIfAbsent(text.toString(), text);
        }
    }

    /** Notes the first row inside a table that is not a result, such as a mean that someone added. */
    public void passOver(Row row) {
        if (!passedOver) {
            note(Text.of("export.notAnInjection", row.line()));
        }
        passedOver = true;
    }

    /** Notes rows missing from a table that should have one for each injection and part. */
    public void noteGaps(long rows, long parts) {
        long expected = parts * injections.size();
        if (rows < expected) {
            note(Text.of("export.gaps", rows, expected));
        }
    }

    /** Notes a table whose peaks are only part of the total area that it reports. The sum is in percent. */
    public void noteMissingArea(double sum) {
        if (sum > 0 && sum < 99.5) {
            note(Text.of("export.shares", Math.round(Math.floor(sum))));
        }
    }

    /** Returns the error for a file of a known format that holds no peaks. */
    public QuantException noPeakTable(Message remedy) {
        return source.error(Text.of("export.noPeaks", remedy));
    }

    public Batch build() {
        if (injections.isEmpty()) {
            throw source.error(Text.of("export.noRows"));
        }
        Set<ExportedInjection> empty = new LinkedHashSet<>(injections);
        drafts.forEach(draft -> empty.remove(draft.injection));
        if (!empty.isEmpty()) {
            empty.forEach(injection -> add(injection, injection.peak(injection.line())));
            drafts.sort(Comparator.comparingInt(draft -> draft.peak.line()));
        }
        InternalStandardLinks.resolve(drafts, this::note);
        RepeatedPeaks.separate(drafts);
        Map<ExportedInjection, String> names = ExportedInjection.uniqueNames(injections);
        Map<ExportedInjection, LocalDateTime> times = times();
        Batch.Builder batch = Batch.builder();
        for (DraftPeak draft : drafts) {
            String name = requireNonNull(names.get(draft.injection));
            Peak.Builder peak = draft.peak.toBuilder().injection(name).set(Column.ACQUIRED, times.get(draft.injection));
            Double confirming = confirmingAreas.isEmpty()
                    ? null
                    : confirmingAreas.get(new AnalyteIn(draft.injection, draft.peak.analyte()));
            if (confirming != null) {
                peak.set(Column.CONFIRM_AREA, confirming);
            }
            draft.peak = (draft.peak.sampleNamed() ? peak : peak.sampleAfterFile(name)).build();
            batch.add(draft.peak);
            Message doubt =
                    doubts.isEmpty() ? null : doubts.remove(new AnalyteIn(draft.injection, draft.peak.analyte()));
            if (doubt != null && draft.peak.exclude() == null) {
                String sample = draft.peak.role() == Role.STANDARD ? null : draft.peak.sample();
                batch.warn(new Batch.Warning("INPUT_WARNING", source.name(), doubt, sample, draft.peak.analyte()));
            }
        }
        notes.values().forEach(note -> batch.note(Text.of("export.note", source.name(), note)));
        return batch.build();
    }

    /** A date with no time of day would put a day's injections at one instant, and so counts as none. */
    private Map<ExportedInjection, LocalDateTime> times() {
        List<ExportedInjection> timed = injections.stream()
                .filter(each -> each.acquired().contains(":"))
                .toList();
        timed.forEach(injection -> dates.add(injection.acquired()));
        Times column = Times.of(dates);
        Map<ExportedInjection, LocalDateTime> times = new HashMap<>();
        timed.forEach(injection -> times.computeIfAbsent(injection, unused -> column.read(injection.acquired())));
        return times;
    }
}
