package org.quantlims.io.internal.read.skyline;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;

/** Finds the rows that Skyline divides a molecule by: its own labelled precursor, or another molecule's, a surrogate. */
final class Normalization {
    static final String LIGHT = "light";
    static final String HEAVY = "heavy";
    private static final Pattern SURROGATE = Pattern.compile("(?i)Ratio to surrogate ((.+?)(?: \\(([^()]+)\\))?)");

    private final ExportBatch batch;
    private final int[] identifiers;
    private final Map<String, Set<String>> moleculesByKey = new HashMap<>();
    private final Set<String> listed = new HashSet<>();
    private final Set<String> found = new HashSet<>();
    private final Set<String> labelled = new HashSet<>();
    /** The labels that each molecule has a peak with. */
    private final Map<String, Set<String>> labels = new HashMap<>();
    /** Each label as the rows spell it. A normalization writes it with a capital. */
    private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Normalization(ExportHeader header, ExportBatch batch) {
        this.batch = batch;
        spellings.put(LIGHT, "");
        spellings.put(HEAVY, HEAVY);
        // A surrogate is named by its molecule's first accession number, and by its name only if it has none.
        this.identifiers = Stream.of(
                        "InChiKey", "HMDB", "CAS", "InChI", "SMILES", "KEGG", "Peptide", "Peptide Sequence")
                .mapToInt(header::find)
                .filter(column -> column >= 0)
                .toArray();
    }

    /** Returns the name of a molecule with a label. The light one is empty. */
    static String name(String molecule, String label) {
        return label.isEmpty() ? molecule : molecule + " (" + label + ")";
    }

    void add(Row row, String molecule, String label, boolean hasPeak) {
        String analyte = name(molecule, label);
        if (!label.isEmpty()) {
            labelled.add(analyte);
            spellings.putIfAbsent(label, label);
            if (hasPeak) {
                labels.computeIfAbsent(molecule, unused -> new TreeSet<>()).add(label);
            }
        }
        if (listed.add(analyte)) {
            Stream.concat(Stream.of(molecule), IntStream.of(identifiers).mapToObj(row::text))
                    .forEach(key -> moleculesByKey
                            .computeIfAbsent(key, unused -> new HashSet<>())
                            .add(molecule));
        }
        if (hasPeak) {
            found.add(analyte);
        }
    }

    /** Returns an analyte's internal standard under a Normalization Method, or empty text. All rows are known by now. */
    String standard(String analyte, String method) {
        Matcher surrogate = SURROGATE.matcher(method);
        String lower = method.toLowerCase(Locale.ROOT);
        if (labelled.contains(analyte) || lower.equals("none")) {
            return "";
        }
        if (surrogate.matches()) {
            // Brackets that name no label are part of the molecule's name.
            String label = surrogate.group(3) == null ? null : spellings.get(surrogate.group(3));
            return surrogate(analyte, surrogate.group(label == null ? 1 : 2), label);
        }
        Set<String> own = labels.getOrDefault(analyte, Set.of());
        List<String> named = own.stream()
                .filter(label -> method.equalsIgnoreCase("Ratio to " + label))
                .toList();
        if (named.isEmpty() && !lower.isEmpty() && !lower.contains(HEAVY) && !lower.contains("default")) {
            batch.note(Text.of("skyline.normalization", QuantException.quote(method)));
            return "";
        }
        Collection<String> candidates = named.isEmpty() ? own : named;
        if (candidates.isEmpty()) {
            return "";
        }
        // Of several labels none is guessed: the link names no row, so the analyte fails until the method picks.
        batch.note(
                candidates.size() == 1
                        ? Text.of("skyline.heavy")
                        : Text.of(
                                "skyline.severalLabels",
                                QuantException.quote(analyte),
                                Messages.listed(candidates.stream()
                                        .map(label -> QuantException.quote(name(analyte, label)))
                                        .toList())));
        return name(analyte, String.join(" or ", candidates));
    }

    /** A surrogate that is not in the report is linked all the same, so that the analyte fails and is not left uncorrected. */
    private String surrogate(String analyte, String key, @Nullable String label) {
        List<String> candidates = moleculesByKey.getOrDefault(key, Set.of()).stream()
                .flatMap(molecule -> {
                    if (label != null) {
                        return Stream.of(name(molecule, label));
                    }
                    return listed.contains(molecule)
                            ? Stream.of(molecule)
                            : spellings.values().stream().map(any -> name(molecule, any));
                })
                .filter(listed::contains)
                .toList();
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        if (found.contains(analyte)) {
            batch.note(Text.of("skyline.noSurrogate", QuantException.quote(analyte), QuantException.quote(key)));
        }
        return "surrogate " + key;
    }
}
