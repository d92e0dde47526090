package org.quantlims.internal.web.review;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Specification;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.policy.Figures;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.ReviewedCause;
import org.quantlims.internal.web.http.Visit;

/** The results as samples by analytes, or a page of them. An excluded or rejected result keeps its cell. */
public final class ResultGrid {
    private static final int MOST_CELLS = 5000;

    private final Visit visit;
    private final OpenBatch open;
    private final Map<ResultKey, Result> results = new HashMap<>();
    private final Set<ResultKey> excluded = new HashSet<>();
    private final Set<ResultKey> changed;
    private final Set<ResultKey> marked;
    private final Map<String, Set<String>> units = new LinkedHashMap<>();
    private final List<String> samples;
    private final int from;

    /**
     * One cell.
     *
     * @param sign what says its state without colour
     * @param state the same in words, for a screen reader and a tooltip
     */
    public record Cell(String text, String sign, String state, String classes, String link) {}

    ResultGrid(Visit visit, OpenBatch open, DetailPane detail) {
        this.visit = visit;
        this.open = open;
        this.changed = open.changes().stream().map(ReviewEvent.Change::key).collect(Collectors.toSet());
        this.marked = detail.marked();
        RunResult run = requireNonNull(open.computed().run());
        Set<String> names = new LinkedHashSet<>();
        run.results().stream().filter(Result::preferred).forEach(result -> {
            results.put(ResultKey.of(result), result);
            units.computeIfAbsent(result.analyte(), any -> new HashSet<>()).add(requireNonNullElse(result.unit(), ""));
        });
        Set<String> withResults =
                run.results().stream().map(Result::sample).collect(Collectors.toCollection(LinkedHashSet::new));
        for (Provenance.Use row : run.provenance().rows()) {
            Peak peak = row.peak();
            if (peak.exclude() != null && InjectionRow.isOfSample(peak)) {
                excluded.add(new ResultKey(peak.sample(), InjectionRow.analyteOf(peak)));
                units.putIfAbsent(InjectionRow.analyteOf(peak), new HashSet<>());
                names.add(peak.sample());
            } else if (withResults.contains(peak.sample())) {
                names.add(peak.sample());
            }
        }
        names.addAll(withResults);
        run.calibrations().forEach(curve -> units.putIfAbsent(curve.analyte(), new HashSet<>()));
        this.samples = names.stream()
                .filter(sample -> !isFiltered()
                        || units.keySet().stream()
                                .anyMatch(analyte -> open.review().hasOpenCause(new ResultKey(sample, analyte))))
                .toList();
        this.from = Math.min(visit.count("from", 0), Math.max(0, samples.size() - 1));
    }

    public boolean isFiltered() {
        return visit.field("only").equals("open");
    }

    public List<String> analytes() {
        return List.copyOf(units.keySet());
    }

    /** Returns the samples on this page. */
    public List<String> samples() {
        return samples.subList(from, Math.min(samples.size(), from + rowsOfPage()));
    }

    public int total() {
        return samples.size();
    }

    public int from() {
        return from;
    }

    public int rowsOfPage() {
        return Math.max(20, Math.min(500, MOST_CELLS / Math.max(1, units.size())));
    }

    /** Returns an analyte's unit; empty if it has none or several, which its cells then show. */
    public String unit(String analyte) {
        Set<String> own = requireNonNull(units.get(analyte));
        return own.size() == 1 ? visit.plain(own.iterator().next()) : "";
    }

    /** Returns null where a sample has nothing for an analyte. */
    public @Nullable Cell cell(String sample, String analyte) {
        ResultKey key = new ResultKey(sample, analyte);
        Result result = results.get(key);
        if (result == null && !excluded.contains(key)) {
            return null;
        }
        String state = result == null ? "excluded" : stateOf(open, result);
        String sign = switch (state) {
            case "failed" -> "✕";
            case "warning" -> "▲";
            case "accepted" -> "✓";
            case "rejected", "excluded" -> "⊘";
            default -> "";
        };
        return new Cell(
                text(result, state),
                sign,
                state.equals("ok") ? "" : visit.say("state." + state),
                state + (changed.contains(key) ? " changed" : "") + (marked.contains(key) ? " marked" : ""),
                ReviewPage.link(visit, "sample", sample, "analyte", analyte));
    }

    /** Returns {@code ok}, {@code warning}, {@code accepted}, {@code failed} or {@code rejected}. */
    public static String stateOf(OpenBatch open, Result result) {
        ResultKey key = ResultKey.of(result);
        List<ReviewedCause> causes = open.review().causesOf(key);
        if (open.review().rejection(key) != null) {
            return "rejected";
        }
        if (result.status() == Status.FAILED || causes.stream().anyMatch(ReviewedCause::isFailure)) {
            return "failed";
        }
        if (causes.isEmpty()) {
            return result.status().key();
        }
        return causes.stream().allMatch(ReviewedCause::isAccepted) ? "accepted" : "warning";
    }

    /** Returns a result's limits and decision rule in words. */
    public static String limits(Visit visit, Specification limits) {
        String low = limits.low() == null ? "" : typed(visit, limits.low());
        String high = limits.high() == null ? "" : typed(visit, limits.high());
        String range = low.isEmpty() ? "≤ " + high : high.isEmpty() ? "≥ " + low : visit.say("value.range", low, high);
        return visit.say("specification." + limits.rule().key(), range);
    }

    private static String typed(Visit visit, double limit) {
        return visit.value(BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString());
    }

    private String text(@Nullable Result result, String state) {
        if (result == null || result.reported() == null) {
            return visit.say(state.equals("excluded") ? "state.excluded" : "grid.noResult");
        }
        // With few columns there is room for the interval.
        String shown = units.size() <= 2 || result.qualifier() != null ? result.reported() : result.reportedNumber();
        return visit.value(shown
                + (unit(result.analyte()).isEmpty() && result.unit() != null ? " " + result.unit() : "")
                + Figures.suffix(result.conformity()));
    }
}
