package org.quantlims.io.internal.write.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.words.Figures;
import org.quantlims.io.internal.write.words.Words;

/** Where a run's figures came from, as the report's last section gives it. */
public final class ProvenanceParts {
    private static final int MOST_LEFT_OUT = 60;
    private static final Pattern OF_SERIES = Pattern.compile("(analytes\\..+\\.)?(addition\\..+|grubbs)");
    private static final Pattern OF_CURVES =
            Pattern.compile("(analytes\\..+\\.)?(calibration\\..+|limits\\..+|checks\\.qc)");

    private final Provenance provenance;
    private final Words words;

    ProvenanceParts(Provenance provenance, Words words) {
        this.provenance = provenance;
        this.words = words;
    }

    /** Returns a run's method without the keys of a technique that did not run. */
    public static Map<String, String> settings(RunResult run) {
        boolean series = run.results().stream().anyMatch(result -> result.addition() != null);
        return settings(run.provenance().method(), series, !run.calibrations().isEmpty());
    }

    /** Returns a method by the dotted keys that {@code --set} takes, less those of series or curves if there were none. */
    public static Map<String, String> settings(Map<String, Object> method, boolean series, boolean curves) {
        Map<String, String> settings = new LinkedHashMap<>();
        flatten("", method, settings);
        settings.keySet()
                .removeIf(key -> (!series && OF_SERIES.matcher(key).matches())
                        || (!curves && OF_CURVES.matcher(key).matches()));
        return settings;
    }

    private static void flatten(String prefix, Map<?, ?> map, Map<String, String> settings) {
        map.forEach((key, value) -> {
            if (value instanceof Map<?, ?> inner) {
                flatten(prefix + key + ".", inner, settings);
            } else if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Map) {
                for (int i = 0; i < list.size(); i++) {
                    settings.put(prefix + key + "[" + (i + 1) + "]", text(list.get(i)));
                }
            } else if (value != null && !List.of().equals(value)) {
                settings.put(prefix + key, text(value));
            }
        });
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .filter(entry -> entry.getValue() != null)
                    .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
                    .collect(Collectors.joining(", "));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(ProvenanceParts::text).collect(Collectors.joining(", "));
        }
        return value instanceof Double number ? Figures.DOT.given(number) : String.valueOf(value);
    }

    /** Returns the rows that entered no figure, with the reasons; rows with one reason are counted together. */
    Part leftOut() {
        Map<String, List<Peak>> byReason = new LinkedHashMap<>();
        int count = 0;
        for (Provenance.Use use : provenance.rows()) {
            Message reason = use.whyLeftOut();
            if (reason != null) {
                byReason.computeIfAbsent(words.say(reason), key -> new ArrayList<>())
                        .add(use.peak());
                count++;
            }
        }
        TextTable table = TextTable.of(
                "tttt", words.say("origin.row"), words.say("sample"), words.say("analyte"), words.say("origin.reason"));
        int mostOfAReason = Math.max(1, MOST_LEFT_OUT / (count > MOST_LEFT_OUT ? byReason.size() : 1));
        byReason.forEach((reason, peaks) -> peaks.stream()
                .limit(Math.min(mostOfAReason, MOST_LEFT_OUT - table.rows().size()))
                .forEach(peak -> table.add(
                        words.say(peak.place()),
                        peak.sample(),
                        Objects.requireNonNullElse(peak.analyte(), ""),
                        reason)));
        List<String> notes = new ArrayList<>();
        notes.add(words.say("origin.rows", provenance.rows().size(), count));
        if (table.rows().size() < count) {
            notes.add(words.say("rows.more", table.rows().size(), count));
        }
        return Part.of(words.say("origin.leftOut"), table, notes);
    }
}
