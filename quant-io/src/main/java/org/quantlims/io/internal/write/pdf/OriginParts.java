package org.quantlims.io.internal.write.pdf;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.write.html.ProvenanceParts;
import org.quantlims.io.internal.write.report.CheckList;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.words.Words;

/** Where the results came from: the lab, the samples and their dates, the method, the files, and what was left out. */
final class OriginParts {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
    private static final String LABORATORY = "report.laboratory";
    private static final int MOST_NAMED = 12;

    private final Contents contents;
    private final Words words;
    private final List<Provenance.Use> rows;
    private final Map<String, List<Peak>> peaksBySample = new LinkedHashMap<>();
    private final Map<String, String> settings;

    OriginParts(Contents contents) {
        this.contents = contents;
        words = contents.words;
        rows = contents.rows();
        contents.run.results().forEach(result -> peaksBySample.putIfAbsent(result.sample(), new ArrayList<>()));
        for (Provenance.Use use : rows) {
            List<Peak> peaks = peaksBySample.get(use.peak().sample());
            if (peaks != null) {
                peaks.add(use.peak());
            }
        }
        settings = ProvenanceParts.settings(contents.run);
    }

    /** Returns the lab's name, and then the lines of its address; nothing if the method does not give them. */
    List<String> laboratory() {
        return settings.getOrDefault(LABORATORY, "").lines().toList();
    }

    /** Returns what stands under the title. */
    TextTable facts() {
        TextTable table = TextTable.of("tt", "", "");
        table.add(contents.say("identifier"), contents.identifier());
        if (!peaksBySample.isEmpty()) {
            table.add(
                    contents.isOfOneSample() ? words.say("sample") : contents.say("samples"),
                    peaksBySample.size() > MOST_NAMED
                            ? String.valueOf(peaksBySample.size())
                            : String.join("; ", peaksBySample.keySet()));
        }
        String dates = times(
                contents.isOfOneSample()
                        ? peaksBySample.values().stream().flatMap(List::stream)
                        : rows.stream().map(Provenance.Use::peak),
                Column.ACQUIRED);
        table.add(contents.say("analysed"), dates.isEmpty() ? contents.say("analysed.unknown") : dates);
        Stream<String> files = contents.run.provenance().inputs().stream()
                .filter(input -> input.reader().equals("method"))
                .map(input -> contents.discreet(input.name()));
        Stream<String> techniques = contents.run.results().stream()
                .map(result -> contents.say("technique." + result.technique().key()));
        String method = Stream.concat(files, techniques).distinct().collect(Collectors.joining("; "));
        table.add(words.say("technique"), method.isEmpty() ? contents.say("technique.calibration") : method);
        return table;
    }

    /** Returns the times of each sample, if the data have any and the facts do not say it all. */
    Part samples() {
        TextTable table = TextTable.of("ttt", words.say("sample"), contents.say("collected"), contents.say("analysed"));
        peaksBySample.forEach((sample, peaks) -> {
            String collected = times(peaks.stream(), Column.COLLECTED);
            String analysed = times(peaks.stream(), Column.ACQUIRED);
            if (!collected.isEmpty() || (!analysed.isEmpty() && peaksBySample.size() > 1)) {
                table.add(sample, collected, analysed);
            }
        });
        return Part.of(contents.say("samples"), table, List.of());
    }

    private String times(Stream<Peak> peaks, Column column) {
        TreeSet<LocalDateTime> times = peaks.flatMap(peak -> Stream.ofNullable(peak.time(column)))
                .collect(Collectors.toCollection(TreeSet::new));
        return times.isEmpty() ? "" : words.range(TIME.format(times.first()), TIME.format(times.last()));
    }

    /** Returns every row that entered no figure, a line for each sample and reason, and every outlier of a series. */
    Part exclusions() {
        Map<List<String>, List<Peak>> alike = new LinkedHashMap<>();
        for (Provenance.Use use : rows) {
            Message reason = use.whyLeftOut();
            if (reason != null) {
                alike.computeIfAbsent(List.of(use.peak().sample(), words.say(reason)), key -> new ArrayList<>())
                        .add(use.peak());
            }
        }
        TextTable table = TextTable.of(
                "tttt", words.say("sample"), words.say("analyte"), words.say("origin.row"), words.say("origin.reason"));
        alike.forEach((key, peaks) -> table.add(
                contents.discreet(key.get(0)),
                joined(peaks, peak -> Objects.toString(peak.analyte(), ""), "; "),
                places(peaks),
                contents.discreet(key.get(1))));
        contents.standing.results().forEach(result -> outliers(table, result));
        return Part.of(
                contents.say("exclusions"),
                table,
                table.rows().isEmpty() ? List.of(contents.say("exclusions.none")) : List.of());
    }

    private String places(List<Peak> peaks) {
        Map<String, List<Peak>> byFile =
                peaks.stream().collect(Collectors.groupingBy(Peak::file, LinkedHashMap::new, Collectors.toList()));
        List<String> places = new ArrayList<>();
        byFile.forEach((file, ofFile) -> places.add(contents.discreet(file)
                + (ofFile.get(0).line() == 0 ? "" : ": " + joined(ofFile, peak -> String.valueOf(peak.line()), ", "))));
        return String.join("\n", places);
    }

    private void outliers(TextTable table, Result result) {
        Addition addition = result.addition();
        if (addition != null && !addition.pairwise().excluded().isEmpty()) {
            table.add(
                    result.sample(),
                    result.analyte(),
                    "",
                    contents.say(
                            "exclusions.pairs",
                            addition.pairwise().excluded().stream()
                                    .map(outlier -> words.figures().of(outlier.value()))
                                    .collect(Collectors.joining("; "))));
        }
    }

    private static String joined(List<Peak> peaks, Function<Peak, String> text, String separator) {
        return peaks.stream().map(text).distinct().collect(Collectors.joining(separator));
    }

    /** Returns the method in force as running text, and the checks that it turns off. */
    Part method() {
        List<String> keys = new ArrayList<>();
        settings.forEach((key, value) -> {
            // The roles are patterns of samples' names.
            if (!key.equals(LABORATORY) && !(contents.isOfOneSample() && key.startsWith("roles"))) {
                keys.add(key + "\u00a0=\u00a0" + contents.discreetBesideNumbers(value));
            }
        });
        return new Part(
                words.say("origin.method"),
                List.of(),
                Stream.of(String.join(";  ", keys), CheckList.disabled(contents.run, words))
                        .filter(text -> !text.isEmpty())
                        .toList());
    }

    /** Returns the files with their hashes, less those that hold only other samples. */
    Part inputs() {
        Set<String> foreign = new LinkedHashSet<>();
        contents.run.provenance().rows().forEach(use -> foreign.add(use.peak().file()));
        rows.forEach(use -> foreign.remove(use.peak().file()));
        TextTable table = TextTable.of("ttt", words.say("origin.file"), words.say("origin.reader"), "SHA-256");
        for (InputFile input : contents.run.provenance().inputs()) {
            if (!foreign.contains(input.name())) {
                table.add(contents.discreet(input.name()), input.reader(), input.sha256());
            }
        }
        return Part.of(
                words.say("origin.inputs"),
                table,
                List.of(words.say("origin.version", contents.run.provenance().version())));
    }
}
