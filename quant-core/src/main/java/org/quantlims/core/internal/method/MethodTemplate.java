package org.quantlims.core.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;

/** Writes a batch's method file for the analyst to fill in. It sets the keys that were given, and fitted noise for a wide range. */
public final class MethodTemplate {
    private static final int LONGEST_NAME = 100;
    private static final int UNNAMED_PEAKS = 8;
    private static final double WINDOW = 0.1;
    private static final int MOST_ANALYTES_IN_FULL = 8;
    private static final int MOST_LINES = 40;
    private static final int WIDTH = 110;
    private static final int SHORT_SERIES = 5;
    private static final int FEWEST_SERIES = 3;

    private final Batch batch;
    private final Map<String, Object> given;
    private final StringBuilder yaml = new StringBuilder();

    private MethodTemplate(Batch batch, Map<String, Object> keys) {
        this.batch = batch;
        this.given = new LinkedHashMap<>(keys);
    }

    /** Returns the file, with the keys that are set already and the others as comments. */
    public static String of(Batch batch, CheckedMethod method) {
        Map<String, Object> keys = method.given();
        if (!method.common().isGiven(CalibrationKeys.NOISE) && hasWideRange(batch, method)) {
            keys = KeyCatalogue.with(
                    keys,
                    method.catalogue().path(CalibrationKeys.NOISE.name()),
                    Key.spelling(CalibrationKeys.Noise.FITTED));
        }
        return new MethodTemplate(batch, keys).write(method.catalogue());
    }

    private static boolean hasWideRange(Batch batch, CheckedMethod method) {
        Map<String, DoubleSummaryStatistics> ranges = new HashMap<>();
        for (Peak peak : batch.peaks()) {
            double conc = Objects.requireNonNullElse(peak.conc(), 0.0);
            if (peak.role() == Role.STANDARD && conc > 0 && peak.exclude() == null && !peak.isInternalStandard()) {
                ranges.computeIfAbsent(
                                Objects.requireNonNullElse(peak.analyte(), ""), name -> new DoubleSummaryStatistics())
                        .accept(conc / Objects.requireNonNullElse(peak.isConc(), 1.0));
            }
        }
        return ranges.entrySet().stream()
                .anyMatch(range -> CalibrationKeys.hasLevels(method.of(range.getKey()))
                        && CalibrationKeys.isWide(
                                range.getValue().getMin(), range.getValue().getMax()));
    }

    private String write(KeyCatalogue catalogue) {
        yaml.append(
                "# Every key is optional. To set one, remove the \"# \" before it. docs/method-file.md describes them all.\n\n");
        String unit = batch.peaks().stream()
                .map(Peak::unit)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("ng/mL");
        key("unit", "# unit: " + YamlText.of(unit) + "\n");
        Map<String, String> hints = new LinkedHashMap<>();
        for (Key<?> key : catalogue.keys()) {
            List<String> path = catalogue.path(key.name());
            if (key.hint() != null) {
                String above = hints.getOrDefault(path.get(0), path.size() == 1 ? "" : path.get(0) + ":\n");
                hints.put(
                        path.get(0),
                        above + (path.size() == 1 ? "# " : "  # ") + path.get(path.size() - 1) + ": " + key.hint()
                                + "\n");
            }
        }
        if (hasShortSeries()) {
            hints.merge(
                    "addition",
                    "  # noise: run  # pools the scatter of all series, which narrows the intervals of short ones\n  # estimator: regression\n",
                    String::concat);
        }
        hints.forEach(this::key);
        levels();
        Object analytes = given.remove("analytes");
        given.forEach((key, value) -> yaml.append(key + ": " + YamlText.of(value) + "\n"));
        analytes(analytes instanceof Map<?, ?> map ? map : Map.of());
        return yaml.toString();
    }

    /** A group that is set in part keeps the hints for its other keys. */
    private void key(String key, String hint) {
        Object value = given.remove(key);
        if (value instanceof Map<?, ?> group && hint.startsWith(key + ":")) {
            yaml.append(key + ":\n");
            group.forEach((inner, set) -> yaml.append("  " + inner + ": " + YamlText.of(set) + "\n"));
            hint.lines()
                    .skip(1)
                    .filter(line -> group.keySet().stream().noneMatch(inner -> line.startsWith("  # " + inner + ":")))
                    .forEach(line -> yaml.append(line + "\n"));
        } else {
            yaml.append(value == null ? hint : key + ": " + YamlText.of(value) + "\n");
        }
    }

    private void levels() {
        List<String> open = batch.peaks().stream()
                .filter(peak -> (peak.role() == Role.STANDARD || peak.role() == Role.QC)
                        && peak.conc() == null
                        && !peak.isInternalStandard())
                .map(peak -> peak.text(Column.LEVEL))
                .filter(Objects::nonNull)
                .distinct()
                .limit(MOST_LINES)
                .toList();
        if (!open.isEmpty() && !given.containsKey("levels")) {
            yaml.append("# Give each level its concentration, here or for one analyte.\n# levels:\n");
            open.forEach(level -> yaml.append("#   " + YamlText.of(level) + ":\n"));
        }
    }

    private boolean hasShortSeries() {
        Collection<Long> sizes = batch.peaks().stream()
                .filter(peak -> peak.role() == Role.ADDITION && peak.exclude() == null && !peak.isInternalStandard())
                .collect(Collectors.groupingBy(
                        peak -> Arrays.asList(peak.analyte(), peak.sample()), Collectors.counting()))
                .values();
        long series = sizes.stream().filter(size -> size <= SHORT_SERIES).count();
        return series >= FEWEST_SERIES && 2 * series > sizes.size();
    }

    private void analytes(Map<?, ?> set) {
        yaml.append("\n# Any key above but input, for one analyte.\nanalytes:\n");
        set.forEach((name, keys) -> yaml.append("  " + YamlText.of(name) + ": " + YamlText.of(keys) + "\n"));
        Map<String, List<Peak>> byName = new LinkedHashMap<>();
        Set<String> standards = new LinkedHashSet<>();
        for (Peak peak : batch.peaks()) {
            String name = peak.analyte();
            if (name != null && peak.isInternalStandard()) {
                standards.add(name);
            } else if (name != null && !isUnnamed(peak) && name.length() <= LONGEST_NAME && !set.containsKey(name)) {
                byName.computeIfAbsent(name, n -> new ArrayList<>()).add(peak);
            }
        }
        if (byName.size() + set.size() <= MOST_ANALYTES_IN_FULL) {
            byName.forEach((name, peaks) -> analyte(name, peaks, standards));
        } else {
            many(byName, standards);
        }
        unnamed();
    }

    /** Shows the keys on one analyte, asks for the channels that must be chosen, and only names the rest. */
    private void many(Map<String, List<Peak>> byName, Set<String> standards) {
        List<String> rest = new ArrayList<>();
        int shown = 0;
        for (Map.Entry<String, List<Peak>> analyte : byName.entrySet()) {
            List<String> channels = channels(analyte.getValue());
            if (shown == 0) {
                analyte(analyte.getKey(), analyte.getValue(), standards);
                shown++;
            } else if (channels.size() > 1 && shown++ < MOST_LINES) {
                yaml.append("  # " + YamlText.quoted(analyte.getKey()) + ": {channel: " + YamlText.of(channels.get(0))
                        + "}  # " + choice(channels) + "\n");
            } else {
                rest.add(YamlText.of(analyte.getKey()));
            }
        }
        int named = 0;
        for (int line = 0; named < rest.size() && line < MOST_LINES / 2; line++) {
            StringJoiner names = new StringJoiner(", ", "  # Also: ", "\n");
            while (named < rest.size() && names.length() < WIDTH) {
                names.add(rest.get(named++));
            }
            yaml.append(names);
        }
        if (named < rest.size()) {
            yaml.append("  # And " + (rest.size() - named) + " more, which quant peaks shows.\n");
        }
    }

    private static List<String> channels(List<Peak> peaks) {
        return peaks.stream()
                .map(Peak::channel)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private static String choice(List<String> channels) {
        return "choose one of " + YamlText.of(channels) + ", or sum";
    }

    private void analyte(String name, List<Peak> peaks, Set<String> standards) {
        yaml.append("  " + YamlText.of(name) + ":\n");
        String standard = peaks.stream()
                .map(Peak::internalStandard)
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> standards.stream()
                        .filter(other -> other.regionMatches(true, 0, name, 0, name.length()))
                        .filter(other -> other.length() > name.length()
                                && !Character.isLetterOrDigit(other.charAt(name.length())))
                        .min(Comparator.comparingInt(String::length)))
                .orElse("NAME");
        yaml.append("    # internalStandard: " + YamlText.of(standard) + "    # or none\n");
        List<String> channels = channels(peaks);
        if (channels.size() > 1) {
            yaml.append("    # channel: " + YamlText.of(channels.get(0)) + "  # " + choice(channels) + "\n");
        }
        List<Double> times =
                peaks.stream().map(Peak::rt).filter(Objects::nonNull).sorted().toList();
        if (!times.isEmpty()) {
            yaml.append("    # " + window(times.get(times.size() / 2)) + "\n");
        }
    }

    private void unnamed() {
        List<Double> times = new ArrayList<>();
        List<Peak> largestFirst = batch.peaks().stream()
                .filter(MethodTemplate::isUnnamed)
                .sorted(Comparator.comparingDouble(peak -> -Objects.requireNonNullElse(peak.area(), 0.0)))
                .toList();
        for (Peak peak : largestFirst) {
            Double rt = peak.rt();
            if (rt != null
                    && times.size() < UNNAMED_PEAKS
                    && times.stream().allMatch(time -> Math.abs(time - rt) > 2.1 * WINDOW)) {
                times.add(rt);
            }
        }
        if (!times.isEmpty()) {
            yaml.append("  # The largest peaks that have no name. Give a name to each one that you want:\n");
        }
        times.stream()
                .sorted()
                .forEach(rt -> yaml.append("  # \"peak at " + minutes(rt) + "\": {" + window(rt) + "}\n"));
    }

    private static boolean isUnnamed(Peak peak) {
        return peak.analyte() == null || (peak.rt() != null && RetentionWindow.isAutomatic(peak.analyte()));
    }

    private static String window(double rt) {
        return "retentionTime: {at: " + minutes(rt) + ", window: " + WINDOW + "}";
    }

    private static String minutes(double rt) {
        return String.format(Locale.ROOT, "%.2f", rt);
    }
}
