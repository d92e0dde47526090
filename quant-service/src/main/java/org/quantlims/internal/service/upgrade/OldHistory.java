package org.quantlims.internal.service.upgrade;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.result.Result;
import org.quantlims.internal.service.policy.Figures;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.policy.Specimen;
import org.quantlims.internal.service.policy.Version;

/** One sample's history at one destination, as format 1 stored it. What release 1.0.0 did not store is null. */
record OldHistory(String sample, List<Entry> marks) {
    /** The figures and warnings as text, as in {@code 12.3 ng/mL; 11.2 to 13.4; U null; ABOVE_RANGE, DRIFT}. */
    private static final Pattern GIST = Pattern.compile(
            "(?<qualifier>[<>]?)(?<number>[^ ;]+)(?: (?<unit>.*))?; (?<low>\\S+) to (?<high>\\S+); U (?<u>\\S+); (?<concerns>.*)",
            Pattern.DOTALL);

    /** One result in the history. A plain result has no kind. */
    record Entry(
            HistoryEntry.Fate fate,
            String analyte,
            @Nullable String code,
            long batch,
            long item,
            Observation.Standing standing,
            String gist,
            HistoryEntry.@Nullable Kind kind,
            @Nullable Specimen specimen,
            @Nullable Boolean partial,
            @Nullable Boolean disowned) {
        Entry {
            if (!GIST.matcher(gist).matches()) {
                throw new IllegalArgumentException("These are not the figures of a result");
            }
        }

        HistoryEntry imported() {
            Matcher parts = GIST.matcher(gist);
            parts.matches();
            String concerns = parts.group("concerns");
            return new HistoryEntry(
                    fate,
                    requireNonNullElse(kind, HistoryEntry.Kind.RESULT),
                    analyte,
                    code,
                    new Version(batch, 1),
                    item,
                    standing,
                    figures(parts),
                    concerns.isEmpty() ? List.of() : List.of(concerns.split(", ")),
                    requireNonNullElse(specimen, Specimen.UNKNOWN),
                    Boolean.TRUE.equals(partial),
                    Boolean.TRUE.equals(disowned));
        }
    }

    SampleHistory imported() {
        return new SampleHistory(sample, marks.stream().map(Entry::imported).toList());
    }

    private static Figures figures(Matcher parts) {
        return ReportedResult.asReported(new Figures(
                Stream.of(Result.Qualifier.values())
                        .filter(qualifier -> qualifier.symbol().equals(parts.group("qualifier")))
                        .findFirst()
                        .orElse(null),
                unless("failed", parts.group("number")),
                parts.group("unit"),
                unless("null", parts.group("low")),
                unless("null", parts.group("high")),
                unless("null", parts.group("u"))));
    }

    private static @Nullable String unless(String none, String text) {
        return text.equals(none) ? null : text;
    }
}
