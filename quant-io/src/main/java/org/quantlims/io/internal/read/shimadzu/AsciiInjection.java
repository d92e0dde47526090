package org.quantlims.io.internal.read.shimadzu;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.MarkColumn;
import org.quantlims.io.internal.read.export.StatedCurve;
import org.quantlims.io.internal.read.export.VendorFields;

/** Turns the sections of one injection into peaks, each of them once. */
final class AsciiInjection {
    /** Of the letters under Mark, M is a manual integration and E a signal past the range. The others describe the baseline. */
    static final Pattern MARKED = Pattern.compile("[A-Z ]{0,4}[ME][A-Z ]{0,4}");

    private record Found(Row row, Peak peak) {}

    private final Source source;
    private final List<Section> sections;
    private final ExportBatch batch;
    private final ExportedInjection injection;

    AsciiInjection(Source source, List<Section> sections, ExportBatch batch) {
        this.source = source;
        this.sections = sections;
        this.batch = batch;
        String name = text("Sample Name");
        Role role = batch.role(text("Sample Type"));
        this.injection = batch.injection(
                        sections.get(0).title().line(),
                        ExportedInjection.fileName(text("Data File Name")),
                        name.isEmpty() ? text("Sample ID") : name)
                .role(role)
                .dilution(number("Dilution Factor"))
                .factor(Column.SAMPLE_AMOUNT, Cells.plainNumber(text("Sample Amount")))
                .factor(Column.INJECTION_VOLUME, Cells.plainNumber(text("Injection Volume")))
                .acquired(text("Acquired"));
        if ((role == Role.STANDARD || role == Role.QC) && !text("Level").equals("0")) {
            injection.state(Column.LEVEL, text("Level"));
        }
        batch.otherDate(text("Output Date"));
    }

    void read() {
        if (sections.stream().noneMatch(section -> section.kind().hasPeaks() && section.isFilled())) {
            throw sections.get(0).title().error(Text.of("shimadzu.noPeaks"));
        }

        readDetectors();
        boolean quantified = false;
        for (Section section : of(Section.Kind.MS_COMPOUNDS)) {
            quantified |= readMassCompounds(section);
        }
        if (!quantified) {
            // The peaks of the total ion current are those of the quantitative results over again.
            of(Section.Kind.MS_PEAKS).forEach(section -> peaks(section, null).forEach(found -> add(found.peak)));
        }
    }

    private void readDetectors() {
        List<Section> tables = of(Section.Kind.PEAKS);
        List<Section> results = of(Section.Kind.COMPOUNDS);
        boolean several = tables.size() > 1 || results.size() > 1;
        DetectorPeaks all = new DetectorPeaks();
        for (Section table : tables) {
            peaks(table, several ? table.channel() : null).forEach(found -> all.addListed(found.peak));
        }
        for (Section result : results) {
            peaks(result, several ? channelOf(result, tables) : null).forEach(found -> all.addCompound(found.peak));
        }
        all.peaks().forEach(this::add);
    }

    /** Compound results are titled by detector. With several channels to a detector, the file does not say which. */
    private static @Nullable String channelOf(Section result, List<Section> tables) {
        String detector = result.channel();
        List<String> channels = tables.stream()
                .map(Section::channel)
                .filter(channel -> channel.equals(detector) || channel.startsWith(detector + "-"))
                .toList();
        if (channels.isEmpty()) {
            return detector;
        }
        return channels.size() == 1 ? channels.get(0) : null;
    }

    private boolean readMassCompounds(Section section) {
        List<Found> compounds = peaks(section, null);
        if (compounds.isEmpty()) {
            return false;
        }
        ExportHeader header = section.table().orElseThrow().header();
        int type = header.find("Type");
        int group = header.find("ISTD Group#");
        int mass = header.find("Mass", "m/z");
        Map<String, String> standards = new HashMap<>();
        for (Found found : compounds) {
            if (found.row.text(type).contains("ISTD") && found.peak.analyte() != null) {
                standards.putIfAbsent(found.row.text(group), found.peak.analyte());
            }
        }
        for (Found found : compounds) {
            Row row = found.row;
            String standard = standards.get(row.text(group));
            Double amount = standard == null ? null : number("ISTD Amount " + row.text(group));
            Peak.Builder peak = found.peak.toBuilder()
                    .isInternalStandard(row.text(type).contains("ISTD"))
                    .internalStandard(standard)
                    .isConc(Cells.nonZero(amount));
            batch.add(injection, peak, Cells.mass(row, mass));
        }
        return true;
    }

    private List<Found> peaks(Section section, @Nullable String channel) {
        ExportTable table = section.table().orElse(null);
        if (table == null) {
            return List.of();
        }
        Columns columns = Columns.in(table.header())
                .with(Field.RT, "R.Time", "Ret.Time")
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Height")
                .with(Field.TAILING, "Tailing")
                .with(Field.PLATES, "Plate #")
                .with(Field.RESOLUTION, "Resolution")
                .with(Field.AMOUNT, "Conc.")
                .with(Field.AMOUNT_UNIT, "Unit")
                .withMarks(MARKED, "Mark")
                .withMarks(MarkColumn.MANUAL, "Mode")
                .requireResponse();
        Cells cells = Cells.of(source, table.rows(), List.of(columns));
        int name = table.header().find("Name");
        int ratio = section.kind() == Section.Kind.MS_COMPOUNDS
                ? -1
                : table.header().find("Area Ratio");
        List<Peak> peaks = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (Row row : table.rows()) {
            if (!Cells.isCount(row.text(0))) {
                throw row.error(0, Text.of("shimadzu.notPeakNumber"));
            }
            if (!row.text(ratio).matches("[-0.,]*")) {
                batch.note(Text.of("export.unnamedStandard"));
            }
            Peak.Builder peak = batch.peak(injection, row, columns, cells);
            peaks.add(withCurveAndIon(
                    peak.analyte(Cells.name(row, name)).channel(channel).build(), row, table.header(), cells));
            rows.add(row);
        }
        List<Peak> amounts = VendorFields.withoutPercentAmounts(peaks);
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new Found(rows.get(i), amounts.get(i)))
                .toList();
    }

    private static Peak withCurveAndIon(Peak peak, Row row, ExportHeader header, Cells cells) {
        Peak.Builder more = peak.toBuilder();
        String curve = row.text(header.find("Curve", "Calibration Curve"));
        if (curve.equals("Default")) {
            // There is no calibration, and the column holds a share of the total area.
            more.set(Column.VENDOR_CONC, null).units(Map.of());
        } else if (peak.role() != Role.STANDARD && peak.number(Column.VENDOR_CONC) != null) {
            // A standard's row describes the curve before the later standards were added, so it is not used.
            boolean forced = Objects.equals(cells.numberIfAny(row, header.find("Constant")), 0.0);
            StatedCurve.of(curve, forced && curve.matches("Linear|Quadratic") ? "force" : "", "")
                    .addTo(more);
        }
        // The area is 0 unless the reference ion was integrated; its ratio is there in either case.
        Double confirming = VendorFields.usable(cells.numberIfAny(row, header.find("Ref.Ion1 Area")));
        Double percent = cells.numberIfAny(row, header.find("Ref.Ion1 Ratio"));
        Double area = peak.area();
        if (confirming == null && percent != null && area != null) {
            confirming = VendorFields.usable(area * percent / 100);
        }
        return more.set(Column.CONFIRM_AREA, confirming).build();
    }

    private void add(Peak peak) {
        batch.add(injection, peak.toBuilder());
    }

    private List<Section> of(Section.Kind kind) {
        return sections.stream().filter(section -> section.kind() == kind).toList();
    }

    private @Nullable Row line(String key) {
        return sections.stream()
                .map(section -> section.value(key))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private String text(String key) {
        Row row = line(key);
        return row == null ? "" : row.text(1);
    }

    private @Nullable Double number(String key) {
        Row row = line(key);
        return row == null ? null : Cells.singleNumber(source, row, 1);
    }
}
