package org.quantlims.core.internal.method;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Every key of a method that holds one setting, with its check and its default. Keys are dotted and flat here. */
public final class MethodKeys {
    static final String ANALYTES = "analytes";
    static final String RATIOS = "ratios";

    private static final List<String> GROUPS =
            List.of("addition", "calibration", "limits", "uncertainty", "retentionTime", "input");
    /** The keys in the order of the record. */
    private static final List<String> KEYS = List.of(
            "unit",
            "response",
            "confidence",
            "alpha",
            "grubbs",
            "addition.estimator",
            "addition.noise",
            "addition.suspectInjection",
            "calibration.model",
            "calibration.weight",
            "calibration.minR2",
            "calibration.maxReplicateRsd",
            "calibration.acceptance",
            "limits.rsd",
            "limits.replicates",
            "limits.alpha",
            "limits.report",
            "uncertainty.coverageFactor",
            "uncertainty.target",
            "uncertainty.components",
            "uncertainty.publishedSum",
            "uncertainty.monteCarlo",
            "uncertainty.trials",
            "uncertainty.seed",
            "internalStandard",
            "channel",
            "retentionTime.at",
            "retentionTime.window",
            "input.decimalMark",
            "input.encoding");

    private static final Map<String, Object> DEFAULTS = Map.ofEntries(
            Map.entry("response", "area"),
            Map.entry("confidence", 0.95),
            Map.entry("alpha", 0.05),
            Map.entry("grubbs", "repeat"),
            Map.entry("addition.estimator", "pairwise"),
            Map.entry("addition.noise", "counting"),
            Map.entry("addition.suspectInjection", "flag"),
            Map.entry("calibration.model", "linear"),
            Map.entry("calibration.weight", "none"),
            Map.entry("calibration.minR2", 0.990),
            Map.entry("calibration.maxReplicateRsd", 15.0),
            Map.entry("calibration.acceptance", "basic"),
            Map.entry("limits.rsd", List.of(5.0)),
            Map.entry("limits.replicates", 1),
            Map.entry("limits.alpha", 0.01),
            Map.entry("limits.report", "lowest-standard"));
    private static final Map<String, Object> BUDGET_DEFAULTS = Map.of(
            "uncertainty.coverageFactor",
            "student",
            "uncertainty.components",
            List.of(),
            "uncertainty.publishedSum",
            false,
            "uncertainty.monteCarlo",
            false);
    private static final Map<String, Object> MONTE_CARLO_DEFAULTS =
            Map.of("uncertainty.trials", 200_000, "uncertainty.seed", 1);

    private MethodKeys() {}

    /** Returns whether a dotted name is a key of the method, or lies within one of its groups. */
    public static boolean isKey(String name) {
        String first = name.split("\\.", -1)[0];
        return isSetting(first) || first.equals(ANALYTES) || first.equals(RATIOS);
    }

    /** Returns the keys that a dotted one leads through. The name of an analyte may have dots of its own. */
    public static List<String> path(String dotted) {
        if (!dotted.startsWith(ANALYTES + ".")) {
            return List.of(dotted.split("\\.", -1));
        }
        String rest = dotted.substring(ANALYTES.length() + 1);
        int end = rest.indexOf('.');
        for (int dot = end; dot >= 0; dot = rest.indexOf('.', dot + 1)) {
            if (isSetting(rest.substring(dot + 1))) {
                end = dot;
                break;
            }
        }
        List<String> path = new ArrayList<>(List.of(ANALYTES, end < 0 ? rest : rest.substring(0, end)));
        if (end >= 0) {
            path.addAll(List.of(rest.substring(end + 1).split("\\.", -1)));
        }
        return path;
    }

    private static boolean isSetting(String name) {
        return KEYS.contains(name) || GROUPS.contains(name);
    }

    /** Checks the settings of the method's top level, or of one analyte. */
    static Map<String, Object> read(Map<String, Given> entries) {
        Map<String, Object> flat = new HashMap<>();
        entries.forEach((name, given) -> {
            if (GROUPS.contains(name)) {
                given.entries()
                        .forEach((inner, value) -> flat.put(name + "." + inner, checked(name + "." + inner, value)));
            } else if (name.contains(".")) {
                throw given.error("a method file has no dotted keys", "Write a.b: 1 as a: {b: 1}");
            } else {
                flat.put(name, checked(name, given));
            }
        });
        return flat;
    }

    private static Object checked(String key, Given given) {
        return switch (key) {
            case "unit", "internalStandard", "channel" -> given.text();
            case "response" -> given.oneOf("area", "height");
            case "confidence" -> given.number(p -> p >= 0.5 && p <= 0.999999, "a fraction from 0.5 to 0.999999");
            case "alpha", "limits.alpha" ->
                given.number(p -> p >= 1e-12 && p < 0.5, "a fraction from 1e-12 to below 0.5");
            case "grubbs" -> given.oneOf("repeat", "once");
            case "addition.estimator" -> given.oneOf("pairwise", "regression", "quadratic");
            case "addition.noise" -> given.oneOf("constant", "counting", "proportional");
            case "addition.suspectInjection" -> given.oneOf("flag", "exclude");
            case "calibration.model" -> given.oneOf("linear", "origin", "quadratic", "quadratic-origin");
            case "calibration.weight" -> given.oneOf("none", "1/x", "1/x2");
            case "calibration.minR2" -> given.number(r -> r >= 0 && r <= 1, "a fraction from 0 to 1");
            case "calibration.acceptance" -> given.oneOf("basic", "m10");
            case "calibration.maxReplicateRsd", "uncertainty.target", "retentionTime.at", "retentionTime.window" ->
                given.positive();
            case "limits.rsd" -> given.oneOrMore(Given::positive);
            case "limits.replicates" ->
                given.value() instanceof List ? given.oneOrMore(m -> m.whole(1, 1000)) : given.whole(1, 1000);
            case "limits.report" -> given.oneOf("lowest-standard", "rsd", "ich", "din");
            case "uncertainty.coverageFactor" ->
                given.value().equals("student")
                        ? "student"
                        : given.number(k -> k >= 1 && k <= 100, "student, or a number from 1 to 100");
            case "uncertainty.components" -> BudgetTerm.check(given);
            case "uncertainty.publishedSum", "uncertainty.monteCarlo" -> given.yesOrNo();
            case "uncertainty.trials" -> given.whole(10_000, 10_000_000);
            case "uncertainty.seed" -> given.whole(0, Integer.MAX_VALUE);
            case "input.decimalMark" -> given.oneOf("dot", "comma");
            case "input.encoding" -> encoding(given);
            default ->
                throw given.unknown(
                        key,
                        Stream.of(KEYS, GROUPS, List.of(ANALYTES, RATIOS))
                                .flatMap(List::stream)
                                .toList());
        };
    }

    private static String encoding(Given given) {
        try {
            return Charset.forName(given.text()).name();
        } catch (IllegalArgumentException e) {
            throw given.isNot("a known encoding", "Write one such as windows-1251 or windows-1252");
        }
    }

    /** Returns these settings with the defaults that apply. There is a budget only if a key of it is given. */
    static Map<String, Object> withDefaults(Map<String, Object> flat) {
        Map<String, Object> all = new HashMap<>(DEFAULTS);
        if (flat.keySet().stream().anyMatch(key -> key.startsWith("uncertainty."))) {
            all.putAll(BUDGET_DEFAULTS);
        }
        if (Objects.equals(flat.get("uncertainty.monteCarlo"), true)) {
            all.putAll(MONTE_CARLO_DEFAULTS);
        }
        if (flat.containsKey("retentionTime.at")) {
            all.put("retentionTime.window", 0.1);
        }
        all.putAll(flat);
        return all;
    }

    /** Returns flat settings as a method file has them. */
    static Map<String, Object> nested(Map<String, Object> flat) {
        Map<String, Object> nested = new LinkedHashMap<>();
        Map<String, Map<String, Object>> groups = new HashMap<>();
        for (String key : KEYS) {
            Object value = flat.get(key);
            int dot = key.indexOf('.');
            if (value != null && dot < 0) {
                nested.put(key, value);
            } else if (value != null) {
                Map<String, Object> group =
                        groups.computeIfAbsent(key.substring(0, dot), name -> new LinkedHashMap<>());
                group.put(key.substring(dot + 1), value);
                nested.put(key.substring(0, dot), Collections.unmodifiableMap(group));
            }
        }
        return nested;
    }
}
