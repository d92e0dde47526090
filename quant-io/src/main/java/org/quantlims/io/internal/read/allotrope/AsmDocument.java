package org.quantlims.io.internal.read.allotrope;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.VendorFields;

/** Finds the injections and their peak lists, which each version of the schema nests in its own way. */
final class AsmDocument {
    private static final String PEAK_LIST = "peak list";
    private static final String PLATES = "number of theoretical plates (chromatography)";
    private static final String RESOLUTION = "chromatographic peak resolution";
    private static final String SAMPLE = "sample document";
    private static final Set<String> WANTED = Set.of(
            PEAK_LIST,
            "peak",
            "peak area",
            "peak height",
            PLATES,
            RESOLUTION,
            "peak analyte amount",
            "retention time",
            "value",
            "unit",
            "written name",
            "sample identifier",
            "sample role type",
            "dilution factor setting",
            "injection identifier",
            "injection time",
            "chromatogram data cube",
            "label");
    private static final Pattern GENERATED =
            Pattern.compile("(?i)N/A|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    private record Channel(String label, Node peakList) {}

    private record Measured(ExportedInjection injection, List<Channel> channels) {}

    private final Source source;
    private final ExportBatch batch;
    private final Map<List<String>, Measured> injections = new LinkedHashMap<>();

    AsmDocument(Source source) {
        this.source = source;
        this.batch = new ExportBatch(source);
    }

    static boolean isWanted(String key) {
        return key.endsWith(" document") || key.endsWith("Document") || WANTED.contains(key);
    }

    Batch read(Node root) {
        List<Node> documents = new ArrayList<>(root.find("liquid chromatography document"));
        documents.addAll(root.find("gas chromatography document"));
        if (documents.isEmpty()) {
            throw source.error(Text.of("asm.noChromatography"));
        }
        for (int i = 0; i < documents.size(); i++) {
            gather(documents.get(i), i);
        }
        if (injections.values().stream().allMatch(measured -> measured.channels.isEmpty())) {
            throw batch.noPeakTable(Text.of("asm.process"));
        }
        injections.values().forEach(this::addPeaks);
        return batch.build();
    }

    /** Analyte documents are read only where the measurements have no peak list, since they would repeat it. */
    private void gather(Node document, int index) {
        List<Node> measurements = document.find("measurement document");
        if (measurements.stream()
                .allMatch(measurement -> measurement.find(PEAK_LIST).isEmpty())) {
            measurements = List.of(document);
        }
        for (Node measurement : measurements) {
            Node sample = (measurement.find(SAMPLE).isEmpty() ? document : measurement).first(SAMPLE);
            String time = measurement.first("injection time").text();
            List<String> key = List.of(
                    sample.get("sample identifier").text(),
                    sample.get("written name").text(),
                    measurement.first("injection identifier").text(),
                    time.isEmpty() ? "document " + index : time);
            Measured measured = injections.computeIfAbsent(
                    key, unused -> new Measured(injection(document, sample).acquired(time), new ArrayList<>()));
            String label =
                    measurement.first("chromatogram data cube").get("label").text();
            measurement.find(PEAK_LIST).forEach(list -> measured.channels.add(new Channel(label, list)));
        }
    }

    /** Where both are given, the identifier names the sample and the written name is the vial's label. */
    private ExportedInjection injection(Node document, Node sample) {
        String identifier = sample.get("sample identifier").text();
        String written = sample.get("written name").text();
        written = written.equals("N/A") ? "" : written;
        boolean useful = !identifier.isEmpty() && !GENERATED.matcher(identifier).matches();
        String type = sample.get("sample role type").text().replaceFirst(" ?(sample )?role$", "");
        return batch.injection(document.line(), written, useful ? identifier : written)
                .role(batch.role(type))
                .dilution(number(sample.first("dilution factor setting")));
    }

    private void addPeaks(Measured measured) {
        List<Channel> channels = measured.channels;
        if (channels.isEmpty()) {
            measured.injection.exclude("the file has no peak list for this injection");
        }
        boolean labelled = channels.stream()
                        .map(Channel::label)
                        .filter(label -> !label.isEmpty())
                        .distinct()
                        .count()
                == channels.size();
        for (int i = 0; i < channels.size(); i++) {
            String channel = labelled ? channels.get(i).label : "list " + (i + 1);
            List<Peak> peaks = new ArrayList<>();
            for (Node node : channels.get(i).peakList.all("peak")) {
                String name = node.get("written name").text();
                Peak.Builder peak = measured.injection
                        .peak(node.line())
                        .analyte(name.equals("N/A") ? null : name)
                        .channel(channels.size() > 1 ? channel : null)
                        .rt(minutes(node.get("retention time")))
                        .area(number(node.get("peak area")))
                        .height(number(node.get("peak height")));
                VendorFields.factor(
                        peak,
                        Column.PLATES,
                        Cells.plainNumber(node.get(PLATES).get("value").text()));
                VendorFields.factor(
                        peak,
                        Column.RESOLUTION,
                        Cells.plainNumber(node.get(RESOLUTION).get("value").text()));
                Node amount = node.get("peak analyte amount");
                String unit = amount.get("unit").text();
                peaks.add(VendorFields.amount(
                                peak,
                                Cells.plainNumber(amount.get("value").text()),
                                unit.contains("unitless") ? "" : unit)
                        .build());
            }
            VendorFields.withoutPercentAmounts(peaks).forEach(peak -> batch.add(measured.injection, peak.toBuilder()));
        }
    }

    private @Nullable Double minutes(Node time) {
        Double value = number(time);
        if (value == null) {
            return null;
        }
        String unit = time.get("unit").text();
        return switch (unit) {
            case "s" -> value / 60;
            case "min" -> value;
            default -> throw error(time, Text.of("asm.timeUnit", QuantException.quote(unit)));
        };
    }

    /** Reads a quantity's value, or a bare number. Zero, NaN and N/A are how converters write "none". */
    private @Nullable Double number(Node quantity) {
        Node value = quantity.members().isEmpty() ? quantity : quantity.get("value");
        String text = value.text();
        if (text.isEmpty() || text.equals("NaN") || text.equals("N/A")) {
            return null;
        }
        if (!NUMBER.matcher(text).matches() || quantity.all("value").size() > 1) {
            throw error(value, Text.of("asm.notNumber", QuantException.quote(text)));
        }
        return Cells.nonZero(Double.valueOf(text));
    }

    private QuantException error(Node node, Message problem) {
        return QuantException.input(Text.of("place.line", source.name(), node.line()), Text.of("asm.damaged", problem));
    }
}
