package org.quantlims.internal.web.review;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Message;
import org.quantlims.internal.service.workbench.SheetEdits;
import org.quantlims.internal.web.http.Visit;

/**
 * One injection of a sample, which an analyst can click off.
 *
 * @param row its place among the run's rows
 * @param suspect whether it lies off its series' line
 */
public record InjectionRow(int row, Provenance.Use use, boolean suspect) {
    private static final int MOST = 200;

    /** Returns a sample's injections for an analyte; or, with null, one row for each of them. */
    static List<InjectionRow> of(RunResult run, String sample, @Nullable String analyte) {
        Set<Peak> suspects = run.results().stream()
                .filter(result -> result.sample().equals(sample))
                .map(Result::addition)
                .filter(Objects::nonNull)
                .map(Addition::suspect)
                .filter(Objects::nonNull)
                .map(Addition.Suspect::peak)
                .collect(Collectors.toSet());
        Set<List<?>> seen = new HashSet<>();
        List<Provenance.Use> rows = run.provenance().rows();
        return IntStream.range(0, rows.size())
                .filter(row -> {
                    Peak peak = rows.get(row).peak();
                    return peak.sample().equals(sample)
                            && !peak.isInternalStandard()
                            && (analyte == null
                                    ? seen.add(Arrays.asList(peak.file(), peak.injection()))
                                    : analyteOf(peak).equals(analyte));
                })
                .limit(MOST)
                .mapToObj(row -> new InjectionRow(
                        row, rows.get(row), suspects.contains(rows.get(row).peak())))
                .toList();
    }

    static boolean isOfSample(Peak peak) {
        return (peak.role() == Role.UNKNOWN || peak.role() == Role.ADDITION) && !peak.isInternalStandard();
    }

    static String analyteOf(Peak peak) {
        return requireNonNullElse(peak.analyte(), "analyte");
    }

    public Peak peak() {
        return use.peak();
    }

    public String name(Visit visit) {
        return peak().injection() != null
                ? visit.plain(peak().injection())
                : visit.say("injection.line", peak().line());
    }

    /** Returns why it is not used, or why it is suspect; empty if neither. */
    public String remark(Visit visit) {
        if (peak().exclude() != null) {
            return visit.say("state.excluded")
                    + (peak().exclude().equals(SheetEdits.UNSAVED_REASON) ? "" : ": " + visit.plain(peak().exclude()));
        }
        Message why = use.whyLeftOut();
        return suspect
                ? "▲ " + visit.say("injection.suspect")
                : why == null ? "" : visit.plain(why.in(visit.language()));
    }
}
