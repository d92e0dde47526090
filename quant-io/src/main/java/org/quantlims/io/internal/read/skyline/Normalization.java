package org.quantlims.io.internal.read.skyline;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.Text;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;

/** Finds the rows that Skyline divides a molecule by: its own heavy precursor, or another molecule's, a surrogate. */
final class Normalization {
    static final String HEAVY = " (heavy)";
    private static final Pattern SURROGATE = Pattern.compile("(?i)Ratio to surrogate (.+?)(?: \\((heavy|light)\\))?");

    private final ExportBatch batch;
    private final int[] identifiers;
    private final Map<String, Set<String>> moleculesByKey = new HashMap<>();
    private final Set<String> listed = new HashSet<>();
    private final Set<String> found = new HashSet<>();

    Normalization(ExportHeader header, ExportBatch batch) {
        this.batch = batch;
        // A surrogate is named by its molecule's first accession number, and by its name only if it has none.
        this.identifiers = Stream.of(
                        "InChiKey", "HMDB", "CAS", "InChI", "SMILES", "KEGG", "Peptide", "Peptide Sequence")
                .mapToInt(header::find)
                .filter(column -> column >= 0)
                .toArray();
    }

    /** Takes note of a row; the analyte is the molecule with its label. */
    void add(Row row, String molecule, String analyte, boolean hasArea) {
        if (listed.add(analyte)) {
            Stream.concat(Stream.of(molecule), IntStream.of(identifiers).mapToObj(row::text))
                    .forEach(key -> moleculesByKey
                            .computeIfAbsent(key, unused -> new HashSet<>())
                            .add(molecule));
        }
        if (hasArea) {
            found.add(analyte);
        }
    }

    /** Returns an analyte's internal standard under a Normalization Method, or empty text. All rows are known by now. */
    String standard(String analyte, String method) {
        Matcher surrogate = SURROGATE.matcher(method);
        String lower = method.toLowerCase(Locale.ROOT);
        if (analyte.endsWith(HEAVY) || lower.equals("none")) {
            return "";
        }
        if (surrogate.matches()) {
            return surrogate(analyte, surrogate.group(1), surrogate.group(2));
        }
        if (!lower.isEmpty() && !lower.contains("heavy") && !lower.contains("default")) {
            batch.note(Text.of("skyline.normalization", QuantException.quote(method)));
        } else if (found.contains(analyte + HEAVY)) {
            batch.note(Text.of("skyline.heavy"));
            return analyte + HEAVY;
        }
        return "";
    }

    /** A surrogate that is not in the report is linked all the same, so that the analyte fails and is not left uncorrected. */
    private String surrogate(String analyte, String key, @Nullable String label) {
        List<String> candidates = moleculesByKey.getOrDefault(key, Set.of()).stream()
                .map(molecule -> "heavy".equalsIgnoreCase(label) || (label == null && !listed.contains(molecule))
                        ? molecule + HEAVY
                        : molecule)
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
