package org.quantlims.core.internal.check.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** The compounds of a batch that look like internal standards: by the export's mark, or by another's name with a label. */
final class LabelledCompounds {
    /** As in d4, 13C3, 15N, 2H5 and 13C3,15N2. */
    private static final String ISOTOPE = "(?:d\\d{1,2}|(?:u-)?(?:13c|15n|18o|2h|34s|37cl)\\d{0,2}|c13|n15)";

    private static final String LABEL = "(?:" + ISOTOPE + "(?:[-,_ ]?" + ISOTOPE + "){0,3}|is|istd|heavy)";
    private static final Pattern BEFORE = Pattern.compile("[(\\[]?" + LABEL + "[-_ )\\]]{1,3}");
    private static final Pattern AFTER = Pattern.compile("(.+)[-_ (\\[]" + LABEL + "[)\\]]?");
    private static final int LONGEST_NAME = 200;
    private static final int MOST_LABELS = 4;

    private final Map<String, List<String>> byPlainName = new HashMap<>();
    private final Set<String> labelled = new HashSet<>();
    private final Set<String> marked = new LinkedHashSet<>();

    LabelledCompounds(Sequence sequence) {
        Set<String> names = new LinkedHashSet<>();
        for (Measurement row : sequence.rows()) {
            String name = row.peak().analyte();
            if (name != null) {
                names.add(name);
                if (row.peak().isInternalStandard()) {
                    marked.add(name);
                }
            }
        }
        Set<String> present = names.stream().map(AnalyteNames::folded).collect(Collectors.toSet());
        // A compound that lends its curve stands in for the analyte, and is no internal standard.
        Set<String> lenders = sequence.analytes().stream()
                .map(analyte -> analyte.method().find(CalibrationKeys.CURVE_OF))
                .filter(Objects::nonNull)
                .map(AnalyteNames::folded)
                .collect(Collectors.toSet());
        for (String name : names) {
            for (String plain : withoutLabels(AnalyteNames.folded(name))) {
                if (present.contains(plain)) {
                    labelled.add(name);
                    if (!lenders.contains(AnalyteNames.folded(name))) {
                        byPlainName
                                .computeIfAbsent(plain, any -> new ArrayList<>())
                                .add(name);
                    }
                }
            }
        }
    }

    /** Returns the compounds that bear this analyte's name and a label. */
    List<String> of(String analyte) {
        return byPlainName.getOrDefault(AnalyteNames.folded(analyte), List.of());
    }

    /** Returns whether a compound is another of the batch with a label. */
    boolean isLabelled(String name) {
        return labelled.contains(name);
    }

    /** Returns the compounds that the export marks as internal standards. */
    Set<String> marked() {
        return marked;
    }

    /** A label goes one at a time, since the D3 of "vitamin D3-d6" is part of the name. */
    private static List<String> withoutLabels(String name) {
        List<String> shorter = new ArrayList<>();
        String rest = name;
        while (name.length() <= LONGEST_NAME && shorter.size() < MOST_LABELS) {
            Matcher end = AFTER.matcher(rest);
            Matcher start = BEFORE.matcher(rest);
            if (start.lookingAt()) {
                rest = rest.substring(start.end());
            } else if (end.matches()) {
                rest = end.group(1).replaceFirst("[-_ (\\[]+$", "");
            } else {
                break;
            }
            shorter.add(rest);
        }
        return shorter;
    }
}
