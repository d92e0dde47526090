package org.quantlims.core.internal.check.batch;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
import org.quantlims.core.internal.sequence.Sequence;

/**
 * Whether a blank, QC or standard is lost to the analyte because its row spells the name another way. The names are not
 * joined, since Co and CO are two substances.
 */
final class AnalyteSpellingCheck implements Check {
    private static final Finding TWO_WAYS =
            Finding.warning("ANALYTE_SPELLED_TWO_WAYS").since(Release.V1_1);

    /** Spaces, dashes, stops and unseen characters. Between two digits they count: peak 1-1 is not peak 11. */
    private static final Pattern SEPARATOR =
            Pattern.compile("(?<!\\d)[\\s\\p{Pd}\\p{Cf}_.]|[\\s\\p{Pd}\\p{Cf}_.](?!\\d)");

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        Strays strays = run.sequence().once(Strays.class, Strays::new);
        for (Peak stray : strays.like(run.analyte().name())) {
            if (!run.analyte().name().equals(stray.analyte())) {
                findings.flagAll(TWO_WAYS, Text.place(stray), QuantException.quote(String.valueOf(stray.analyte())));
                return;
            }
        }
    }

    /** The first blank, QC or standard of each name that lacks a run of its own, with both standards and samples. */
    private static final class Strays {
        private final Map<String, List<Peak>> byPlainName = new HashMap<>();

        Strays(Sequence sequence) {
            for (Analyte analyte : sequence.analytes()) {
                if (!hasOwnRun(analyte)) {
                    Stream.of(Role.BLANK, Role.QC, Role.STANDARD)
                            .flatMap(role -> analyte.withRole(role).stream())
                            .filter(row -> !row.isExcluded())
                            .findFirst()
                            .ifPresent(row -> byPlainName
                                    .computeIfAbsent(plain(analyte.name()), any -> new ArrayList<>())
                                    .add(row.peak()));
                }
            }
        }

        List<Peak> like(String name) {
            return byPlainName.isEmpty() ? List.of() : byPlainName.getOrDefault(plain(name), List.of());
        }

        private static boolean hasOwnRun(Analyte analyte) {
            return !analyte.withRole(Role.STANDARD).isEmpty()
                    && !(analyte.withRole(Role.UNKNOWN).isEmpty()
                            && analyte.withRole(Role.ADDITION).isEmpty());
        }

        private static String plain(String name) {
            return SEPARATOR
                    .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                    .replaceAll("");
        }
    }
}
