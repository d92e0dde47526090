package org.quantlims.core.internal.check.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/**
 * Whether a blank, QC or standard is lost to the analyte because its row spells the name another way. The names are not
 * joined, since Co and CO are two substances.
 */
final class AnalyteSpellingCheck implements Check {
    private static final Finding TWO_WAYS = Finding.warning("ANALYTE_SPELLED_TWO_WAYS", Release.V1_1);

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        Strays strays = run.sequence().once(Strays.class, Strays::new);
        Peak stray = strays.lostTo(run.analyte());
        if (stray != null) {
            findings.flagAll(TWO_WAYS, Text.place(stray), QuantException.quote(String.valueOf(stray.analyte())));
        }
    }

    /** The first blank, QC or standard of each name that lacks a run of its own, with both standards and samples. */
    private static final class Strays {
        /** Each is compared with every analyte. More than this are a list of what a blank held, not slips. */
        private static final int MOST_LONE_BLANKS = 20;

        private final Map<String, List<Peak>> byPlainName = new HashMap<>();

        /** Names that only blanks have. A mistyped QC or standard has no curve and fails aloud; a blank does not. */
        private final Map<String, Peak> loneBlanks = new LinkedHashMap<>();

        Strays(Sequence sequence) {
            for (Analyte analyte : sequence.analytes()) {
                if (!hasOwnRun(analyte)) {
                    Stream.of(Role.BLANK, Role.QC, Role.STANDARD)
                            .flatMap(role -> analyte.withRole(role).stream())
                            .filter(row -> !row.isExcluded())
                            .findFirst()
                            .ifPresent(row -> keep(analyte, row.peak()));
                }
            }
        }

        private void keep(Analyte analyte, Peak row) {
            String name = AnalyteNames.plain(analyte.name());
            byPlainName.computeIfAbsent(name, any -> new ArrayList<>()).add(row);
            if (analyte.withRole(Role.BLANK).size() == analyte.rows().size() && loneBlanks.size() < MOST_LONE_BLANKS) {
                loneBlanks.putIfAbsent(name, row);
            }
        }

        @Nullable
        Peak lostTo(Analyte analyte) {
            if (byPlainName.isEmpty()) {
                return null;
            }
            String name = AnalyteNames.plain(analyte.name());
            for (Peak stray : byPlainName.getOrDefault(name, List.of())) {
                if (!analyte.name().equals(stray.analyte())) {
                    return stray;
                }
            }
            for (Map.Entry<String, Peak> blank : loneBlanks.entrySet()) {
                if (AnalyteNames.isSlip(name, blank.getKey()) && !hasRowIn(analyte, blank.getValue())) {
                    return blank.getValue();
                }
            }
            return null;
        }

        /** A blank that lists both names holds two substances, such as ethanol and methanol. */
        private static boolean hasRowIn(Analyte analyte, Peak blank) {
            return analyte.withRole(Role.BLANK).stream()
                    .map(Measurement::peak)
                    .anyMatch(own ->
                            own.sample().equals(blank.sample()) && Objects.equals(own.injection(), blank.injection()));
        }

        private static boolean hasOwnRun(Analyte analyte) {
            return !analyte.withRole(Role.STANDARD).isEmpty()
                    && !(analyte.withRole(Role.UNKNOWN).isEmpty()
                            && analyte.withRole(Role.ADDITION).isEmpty());
        }
    }
}
