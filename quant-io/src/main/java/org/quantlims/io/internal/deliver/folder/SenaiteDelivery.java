package org.quantlims.io.internal.deliver.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;

/**
 * SENAITE's "2-Dimensional-CSV", limited to what both generations of its parser read alike. The older one knows no
 * quoting, drops the last cell of a row, loses {@code <}, and reads a negative number or an empty cell as zero. Its
 * importer never overwrites a result, so a correction would vanish.
 */
final class SenaiteDelivery implements Delivery {
    private static final String END = "end";

    private final DropFolder folder;

    SenaiteDelivery(Settings settings) {
        folder = new DropFolder(settings.path("path"), "");
        Settings codes = settings.section("codes");
        for (String analyte : codes.keys()) {
            String code = codes.text(analyte);
            if (!code.matches("\\w+") || code.equalsIgnoreCase(END)) {
                throw codes.error(
                        analyte,
                        QuantException.quote(code) + " is not a keyword that SENAITE's importer is sure to read",
                        "Use letters, digits and _");
            }
        }
    }

    @Override
    public String address() {
        return folder.address();
    }

    @Override
    public @Nullable String objection(Observation observation) {
        String sample = observation.sample();
        if (sample.contains(",")
                || sample.contains("\"")
                || sample.equalsIgnoreCase(END)
                || !sample.equals(sample.strip())) {
            return "SENAITE would misread the sample's name " + QuantException.quote(sample);
        }
        if (observation.number().signum() < 0) {
            return "SENAITE would store a negative number as zero";
        }
        return DropFolder.objection(sample);
    }

    /** Gives samples a file together only if they have the same analyses, so that no cell is empty. */
    @Override
    public List<List<Observation>> split(List<Observation> observations) {
        Map<Set<String>, List<Observation>> files = new LinkedHashMap<>();
        for (List<Observation> sample : Delivery.super.split(observations)) {
            files.computeIfAbsent(codes(sample), codes -> new ArrayList<>()).addAll(sample);
        }
        return List.copyOf(files.values());
    }

    @Override
    public byte[] prepare(String id, OffsetDateTime time, List<Observation> observations) {
        Set<String> codes = codes(observations);
        StringBuilder text = new StringBuilder(line("SampleID", codes.stream()));
        for (List<Observation> sample : Delivery.super.split(observations)) {
            Map<String, String> cells = sample.stream().collect(Collectors.toMap(Observation::code, Observation::text));
            text.append(line(sample.get(0).sample(), codes.stream().map(code -> requireNonNull(cells.get(code)))));
        }
        return text.append(END).append('\n').toString().getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public Answer send(String id, byte[] bytes) throws IOException {
        return folder.drop(id, bytes);
    }

    private static Set<String> codes(List<Observation> observations) {
        return observations.stream().map(Observation::code).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static String line(String first, Stream<String> cells) {
        return cells.collect(Collectors.joining(",", first + ",", "," + END + "\n"));
    }

    @Override
    public String probe() {
        return folder.probe();
    }
}
