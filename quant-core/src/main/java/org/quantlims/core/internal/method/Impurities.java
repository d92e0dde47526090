package org.quantlims.core.internal.method;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/**
 * Under the key {@code impurities}, each analyte of a batch is either the drug or an impurity, which is read from the
 * drug's standard.
 */
public final class Impurities {
    public static final String TOTAL = "total impurities";
    public static final String LARGEST = "largest unspecified";
    public static final Finding DISREGARDED = Finding.note("DISREGARDED", Release.V1_2);

    private static final String NONE = "none";
    private static final Pattern BY_RETENTION = Pattern.compile("RRT \\d+[.,]\\d+( \\(\\d+\\))?");

    /** Marks a drug that gets no result. No method file has this key. */
    private static final Key<Boolean> REFERENCE_ONLY = Key.yesOrNo("impurities.referenceOnly");

    private Impurities() {}

    /** Returns the drug whose standard serves the impurities; null if there is no such test. */
    public static @Nullable String drug(AnalyteMethod method) {
        String drug = method.find(AssayKeys.IMPURITIES_OF);
        return NONE.equals(drug) ? null : drug;
    }

    public static boolean isImpurity(AnalyteMethod method) {
        return drug(method) != null && method.isGiven(CalibrationKeys.CURVE_OF);
    }

    /** Tells an impurity by the method alone, with no batch at hand. */
    static boolean isInTotal(CheckedMethod method, String analyte) {
        String drug = drug(method.of(analyte));
        return drug != null
                && !drug.equalsIgnoreCase(analyte)
                && !derived(method).contains(analyte);
    }

    private static Set<String> derived(CheckedMethod method) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.addAll(List.of(TOTAL, LARGEST));
        method.sums().forEach(sum -> names.add(sum.name()));
        method.ratios().forEach(ratio -> names.add(ratio.name()));
        return names;
    }

    public static boolean isReferenceOnly(AnalyteMethod method) {
        return method.get(REFERENCE_ONLY);
    }

    public static boolean isUnspecified(String analyte) {
        return BY_RETENTION.matcher(analyte).matches();
    }

    public static double disregardLimit(AnalyteMethod method) {
        return Objects.requireNonNullElse(method.find(AssayKeys.DISREGARD), 0.0);
    }

    /** Returns the analytes' own keys, with each impurity borrowing its drug's curve. */
    static Map<String, Map<String, Object>> assign(
            CheckedMethod method, Map<String, Map<String, Object>> own, Set<String> present) {
        Set<String> drugs = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        method.all().map(Impurities::drug).filter(Objects::nonNull).forEach(drugs::add);
        Set<String> derived = derived(method);

        Map<String, Map<String, Object>> assigned = new LinkedHashMap<>(own);
        present.stream().filter(name -> method.entryOf(name) == null).forEach(name -> assigned.put(name, Map.of()));
        assigned.replaceAll((name, given) -> {
            Map<String, Object> keys = new HashMap<>(given);
            String drug = drug(method.of(name));
            if (drugs.contains(name)) {
                // Limits of its own say that the same injections are its assay too.
                keys.put(
                        REFERENCE_ONLY.name(),
                        !given.containsKey(AssayKeys.LOW.name()) && !given.containsKey(AssayKeys.HIGH.name()));
            } else if (drug != null && !derived.contains(name)) {
                keys.putIfAbsent(CalibrationKeys.CURVE_OF.name(), drug);
            }
            return keys;
        });
        return assigned;
    }
}
