package org.quantlims.internal.service.workbench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.internal.service.batch.Admission;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.ReviewEvent;

/** The causes of a run, set against the decisions on its batch. A decision holds only while its cause and values are unchanged. */
public final class Review {
    private final List<ReviewedCause> causes = new ArrayList<>();
    private final Map<ResultKey, List<ReviewedCause>> byResult = new HashMap<>();
    private final Map<ResultKey, ReviewEvent> rejections = new HashMap<>();

    /** The outbox holds every result for a flag of the whole run, whether or not the result has it too. */
    private final List<ReviewedCause> ofRun = new ArrayList<>();

    /**
     * Sets a run against events.
     *
     * @param decidedInOutbox whether a result has been released or dismissed without a decision on its causes
     */
    Review(Computed computed, List<ReviewEvent> events, Predicate<Result> decidedInOutbox) {
        Map<ResultKey, String> reported = computed.reported();
        Map<ResultKey, String> asSent = computed.asSent();
        Map<String, ReviewEvent> verdicts = new HashMap<>();
        for (ReviewEvent event : events) {
            boolean reopened = event.kind() == ReviewEvent.Kind.REOPENED;
            if (event.cause() != null) {
                verdicts.compute(event.cause().stamp(), (stamp, earlier) -> reopened ? null : event);
            }
            if (reopened || event.kind() == ReviewEvent.Kind.REJECTED) {
                event.results().stream()
                        .filter(result -> Objects.equals(result.after(), reported.get(result.key()))
                                || (result.after() != null && result.after().equals(asSent.get(result.key()))))
                        .forEach(result -> rejections.compute(result.key(), (key, earlier) -> reopened ? null : event));
            }
        }
        rejections.putAll(computed.withDerived(rejections));
        Map<String, Integer> namesakes = new HashMap<>();
        for (Cause cause :
                computed.run() == null ? List.<Cause>of() : computed.run().causes()) {
            String name = Arrays.asList(cause.code(), cause.severity(), cause.analyte(), cause.sample())
                    .toString();
            String id =
                    Disk.sha256(name + namesakes.merge(name, 1, Integer::sum)).substring(0, 12);
            List<Flag> runFlags = requireNonNull(computed.run()).flags();
            if (runFlags.contains(new Flag(cause.code(), cause.severity(), cause.message()))) {
                // Were one of several such flags mended, the next would take its id.
                long alike = runFlags.stream()
                        .filter(flag -> flag.code().equals(cause.code()))
                        .count();
                ofRun.add(add(cause, id, alike + " " + reported, verdicts, decidedInOutbox));
            } else {
                add(cause, id, missedChecks(cause.detail().curve()), verdicts, decidedInOutbox);
            }
        }
    }

    /** A QC can get worse while no result changes. A cause's own words would say so, but they differ by language. */
    private static String missedChecks(@Nullable Calibration curve) {
        return curve == null
                ? ""
                : Stream.of(
                                curve.standards().stream(),
                                curve.qcs().stream().flatMap(level -> level.injections().stream()),
                                curve.blanks().stream())
                        .flatMap(checks -> checks)
                        .filter(check -> !check.passed())
                        .map(check -> check.sample() + "\t" + check.nominal() + "\t"
                                + (check.error() == null ? "" : Math.round(check.error())))
                        .collect(Collectors.joining("\n"));
    }

    private ReviewedCause add(
            Cause cause,
            String id,
            String grounds,
            Map<String, ReviewEvent> verdicts,
            Predicate<Result> decidedInOutbox) {
        String stamp = Disk.sha256(cause.detail().results().stream()
                .map(result -> result.sample() + "\t" + result.analyte() + "\t" + result.preferred() + "\t"
                        + Computed.text(result.reported(), result.unit(), result.conformity()))
                .collect(Collectors.joining("\n", id, grounds)));
        List<Result> preferred =
                cause.detail().results().stream().filter(Result::preferred).toList();
        List<Result> standing = preferred.stream()
                .filter(result -> rejection(ResultKey.of(result)) == null)
                .toList();
        ReviewEvent verdict = verdicts.get(stamp);
        // A rejection that another cause's reopening has undone in part no longer settles this one.
        if (verdict != null && verdict.kind() == ReviewEvent.Kind.REJECTED && !standing.isEmpty()) {
            verdict = null;
        }
        ReviewedCause reviewed = new ReviewedCause(
                cause,
                id,
                stamp,
                standing,
                verdict,
                verdict == null
                        && (preferred.isEmpty()
                                ? Admission.needsDecision(cause)
                                : !standing.stream().allMatch(decidedInOutbox)));
        causes.add(reviewed);
        preferred.forEach(result -> byResult.computeIfAbsent(ResultKey.of(result), key -> new ArrayList<>())
                .add(reviewed));
        return reviewed;
    }

    /** Returns all causes, the worst first. */
    public List<ReviewedCause> causes() {
        return Collections.unmodifiableList(causes);
    }

    public List<ReviewedCause> open() {
        return causes.stream().filter(ReviewedCause::open).toList();
    }

    public @Nullable ReviewedCause find(String id) {
        return causes.stream()
                .filter(cause -> cause.id().equals(id))
                .findFirst()
                .orElse(null);
    }

    public List<ReviewedCause> causesOf(ResultKey result) {
        return byResult.getOrDefault(result, List.of());
    }

    /** Returns the event that rejected a result, or a part of it if it is a sum or a ratio; null if it is not rejected. */
    public @Nullable ReviewEvent rejection(ResultKey result) {
        return rejections.get(result);
    }

    public boolean hasOpenCause(ResultKey result) {
        return rejection(result) == null && causesOf(result).stream().anyMatch(ReviewedCause::open);
    }

    /** Returns whether a result must not be released: it is rejected, or it or the whole run has an open cause. */
    boolean holdsBack(ResultKey result) {
        return rejection(result) != null
                || hasOpenCause(result)
                || ofRun.stream().anyMatch(ReviewedCause::open);
    }

    /** Returns whether a person has accepted each warning of a result. */
    boolean isAccepted(ReportedResult result) {
        List<ReviewedCause> own =
                Stream.concat(causesOf(result.key()).stream(), ofRun.stream()).toList();
        return rejection(result.key()) == null
                && own.stream().allMatch(ReviewedCause::isAccepted)
                && own.stream().map(cause -> cause.cause().code()).toList().containsAll(result.concernCodes());
    }
}
