package org.quantlims.internal.web.review;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Control;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.ReviewedCause;
import org.quantlims.internal.web.http.Visit;
import org.quantlims.io.internal.write.html.ReportFragments;

/**
 * What the third pane shows: a cause, a result or an analyte, with the curve or series behind it.
 *
 * @param sample whose injections are listed; null for none
 * @param result the preferred one of the sample and analyte; null if there is none
 */
public record DetailPane(
        OpenBatch open,
        @Nullable ReviewedCause cause,
        @Nullable String sample,
        @Nullable String analyte,
        @Nullable Result result,
        @Nullable Calibration curve) {
    /** Returns what a request asks for. If that is nothing, or is gone, it is the first open cause, or else the first result. */
    static DetailPane of(Visit visit, OpenBatch open) {
        RunResult run = requireNonNull(open.computed().run());
        ReviewedCause cause = open.review().find(visit.field("cause"));
        if (cause != null) {
            return ofCause(open, cause);
        }
        if (!visit.field("analyte").isEmpty()) {
            return of(
                    open, null, visit.field("sample").isEmpty() ? null : visit.field("sample"), visit.field("analyte"));
        }
        Result ofSample = run.results().stream()
                .filter(any -> any.sample().equals(visit.field("sample")))
                .findFirst()
                .orElse(null);
        if (ofSample != null) {
            return of(open, null, ofSample.sample(), ofSample.analyte());
        }
        if (!open.review().open().isEmpty()) {
            return ofCause(open, open.review().open().get(0));
        }
        Result first = run.results().stream().findFirst().orElse(null);
        return first != null
                ? of(open, null, first.sample(), first.analyte())
                : of(
                        open,
                        null,
                        null,
                        run.calibrations().stream()
                                .map(Calibration::analyte)
                                .findFirst()
                                .orElse(null));
    }

    private static DetailPane ofCause(OpenBatch open, ReviewedCause reviewed) {
        Cause cause = reviewed.cause();
        List<Result> results = cause.detail().results();
        if (cause.detail().curve() != null) {
            return new DetailPane(
                    open, reviewed, null, cause.analyte(), null, cause.detail().curve());
        }
        return results.size() == 1
                ? of(open, reviewed, results.get(0).sample(), results.get(0).analyte())
                : of(open, reviewed, cause.sample(), cause.analyte());
    }

    private static DetailPane of(
            OpenBatch open, @Nullable ReviewedCause cause, @Nullable String sample, @Nullable String analyte) {
        RunResult run = requireNonNull(open.computed().run());
        Result result = run.results().stream()
                .filter(any -> any.preferred()
                        && any.sample().equals(sample)
                        && any.analyte().equals(analyte))
                .findFirst()
                .orElse(null);
        List<InjectionRow> injections =
                sample == null || analyte == null ? List.of() : InjectionRow.of(run, sample, analyte);
        String plate = injections.isEmpty() ? null : injections.get(0).peak().text(Column.BATCH);
        Calibration curve = result != null && result.technique() != Result.Technique.CALIBRATION
                ? null
                : run.calibrations().stream()
                        .filter(any -> any.analyte().equals(analyte))
                        .min(Comparator.comparing(any -> !Objects.equals(any.batch(), plate)))
                        .orElse(null);
        return new DetailPane(open, cause, sample, analyte, result, curve);
    }

    public RunResult run() {
        return requireNonNull(open.computed().run());
    }

    public List<InjectionRow> injections() {
        return sample == null ? List.of() : InjectionRow.of(run(), sample, analyte);
    }

    /** Returns the results of the sample and analyte that are series, the preferred one first. */
    public List<Result> series() {
        return run().results().stream()
                .filter(any -> any.addition() != null
                        && any.sample().equals(sample)
                        && any.analyte().equals(analyte))
                .sorted(Comparator.comparing(any -> !any.preferred()))
                .toList();
    }

    /** Returns whether the standards have two concentrations or more, without which no other curve can be fitted. */
    public boolean hasOtherFits() {
        return requireNonNull(curve).standards().stream()
                        .map(Calibration.Check::nominal)
                        .distinct()
                        .count()
                > 1;
    }

    /** Returns the injections of the curve's QCs. */
    public List<Calibration.Check> qcs() {
        return curve == null
                ? List.of()
                : curve.qcs().stream()
                        .flatMap(level -> level.injections().stream())
                        .toList();
    }

    /** Returns the curve's controls that are not among its QCs, so that a person can leave those out too. */
    public List<Control> controlsWithoutNominal() {
        Set<Integer> listed = qcs().stream().map(Calibration.Check::row).collect(Collectors.toSet());
        return requireNonNull(curve).controls().stream()
                .filter(control -> !listed.contains(control.row()))
                .toList();
    }

    /** Returns the rows that a person has left out of the curve, and that it therefore does not list. */
    public List<InjectionRow> leftOutOfCurve() {
        Calibration shown = requireNonNull(curve);
        Set<Integer> listed = Stream.of(shown.standards(), qcs(), shown.blanks())
                .flatMap(List::stream)
                .map(Calibration.Check::row)
                .collect(Collectors.toSet());
        List<Provenance.Use> rows = run().provenance().rows();
        return IntStream.range(0, rows.size())
                .filter(row -> {
                    Peak peak = rows.get(row).peak();
                    return peak.exclude() != null
                            && !listed.contains(row)
                            && !InjectionRow.isOfSample(peak)
                            && !peak.isInternalStandard()
                            && InjectionRow.analyteOf(peak).equals(shown.analyte());
                })
                .mapToObj(row -> new InjectionRow(row, rows.get(row), false))
                .toList();
    }

    public boolean isExcluded(Calibration.Check check) {
        return check.row() != null
                && run().provenance().rows().get(check.row()).peak().exclude() != null;
    }

    public int curveNumber() {
        return IntStream.range(0, run().calibrations().size())
                .filter(i -> run().calibrations().get(i).equals(curve))
                .findFirst()
                .orElse(0);
    }

    /** Returns the open causes of the same kind as this one, which one decision can take together. */
    public List<ReviewedCause> ofSameKind() {
        return cause == null ? List.of() : sameKind(open, cause);
    }

    static List<ReviewedCause> sameKind(OpenBatch open, ReviewedCause like) {
        return open.review().open().stream()
                .filter(other ->
                        other.cause().code().equals(like.cause().code()) && other.isFailure() == like.isFailure())
                .toList();
    }

    /** Returns what a form sends back to say which values it showed. */
    public static String stamp(List<ReviewedCause> causes) {
        return Disk.sha256(causes.stream().map(ReviewedCause::stamp).toList().toString());
    }

    /** Returns the reasons that were given lately, to pick from. */
    public List<String> recentReasons() {
        List<String> reasons = new ArrayList<>(open.events().stream()
                .filter(event -> event.cause() != null)
                .map(ReviewEvent::reason)
                .toList());
        Collections.reverse(reasons);
        return reasons.stream().distinct().limit(8).toList();
    }

    Set<ResultKey> marked() {
        if (cause != null) {
            return cause.cause().detail().results().stream().map(ResultKey::of).collect(Collectors.toSet());
        }
        return sample == null || analyte == null ? Set.of() : Set.of(new ResultKey(sample, analyte));
    }

    /** Returns the link that shows this curve or sample, even once its cause is mended. */
    public String subjectLink(Visit visit) {
        return analyte == null
                ? ReviewPage.link(visit)
                : ReviewPage.link(visit, "sample", requireNonNullElse(sample, ""), "analyte", analyte);
    }

    public ReportFragments fragments(Visit visit) {
        return new ReportFragments(run(), visit.language());
    }
}
