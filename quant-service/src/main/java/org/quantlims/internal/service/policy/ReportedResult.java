package org.quantlims.internal.service.policy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Units;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.config.Destination;

/**
 * A preferred result, reduced to what may leave and rounded as it is reported. It never holds an estimate. The store keeps it
 * as it is declared here.
 *
 * @param sampleNamed false if the sample has no name but its file's
 * @param confidence the level of its interval in per cent; null if that is the value ± U, or an earlier release stored it
 * @param flags the result's flags, and those of the run that are worse than a note
 */
public record ReportedResult(
        String sample,
        boolean sampleNamed,
        String analyte,
        Result.Technique technique,
        Status status,
        Figures figures,
        @Nullable String coverageFactor,
        @Nullable String confidence,
        List<Flag> flags,
        Specimen specimen) {
    /** Returns the results of a run that a LIMS is to hear of. */
    public static List<ReportedResult> of(RunResult run) {
        List<Flag> general = run.flags().stream()
                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                .toList();
        Function<Result, Specimen> specimens = Specimen.of(run);
        return run.results().stream()
                .filter(Result::preferred)
                .map(result -> of(
                        result,
                        general,
                        specimens.apply(result),
                        run.provenance().setting(result.analyte(), "confidence", 0.95)))
                .toList();
    }

    private static ReportedResult of(Result result, List<Flag> general, Specimen specimen, double confidence) {
        Status status = result.status() == Status.OK && !general.isEmpty() ? Status.WARNING : result.status();
        String number = status == Status.FAILED ? null : result.reportedNumber();
        Budget budget = number == null ? null : result.budget();
        return new ReportedResult(
                result.sample(),
                result.sampleNamed(),
                result.analyte(),
                result.technique(),
                status,
                number == null ? Figures.FAILED : figures(result, number),
                budget == null
                        ? null
                        : new BigDecimal(rounded(budget.coverageFactor(), 2))
                                .stripTrailingZeros()
                                .toPlainString(),
                budget == null
                        ? BigDecimal.valueOf(confidence).movePointRight(2).toPlainString()
                        : null,
                Stream.concat(result.flags().stream(), general.stream()).toList(),
                specimen);
    }

    /** Returns what stands in the outbox for an export that gave no result. */
    public static ReportedResult none(String export) {
        return new ReportedResult(
                export,
                false,
                "",
                Result.Technique.CALIBRATION,
                Status.FAILED,
                Figures.FAILED,
                null,
                null,
                List.of(),
                Specimen.UNKNOWN);
    }

    private static Figures figures(Result result, String number) {
        Interval interval = result.interval();
        Budget budget = result.budget();
        Integer fixed = result.decimals();
        if (fixed != null) {
            return atFixedPlace(result, number, fixed);
        }
        int places = places(number, interval);
        return new Figures(
                result.qualifier(),
                number,
                result.unit(),
                interval == null ? null : rounded(interval.low(), places),
                interval == null ? null : rounded(interval.high(), places),
                budget == null ? null : rounded(twoDigits(budget.expanded()).doubleValue(), Math.max(0, places)),
                result.conformity());
    }

    /** The method's rounding may be coarser than the interval, which is rounded outwards so that it never closes. */
    private static Figures atFixedPlace(Result result, String number, int places) {
        Interval interval = result.interval();
        Budget budget = result.budget();
        BigDecimal expanded = budget == null ? null : at(budget.expanded(), places, RoundingMode.HALF_UP);
        return new Figures(
                null,
                number,
                result.unit(),
                interval == null
                        ? null
                        : at(interval.low(), places, RoundingMode.FLOOR).toPlainString(),
                interval == null
                        ? null
                        : at(interval.high(), places, RoundingMode.CEILING).toPlainString(),
                expanded == null ? null : expanded.max(expanded.ulp()).toPlainString(),
                result.conformity());
    }

    private static BigDecimal at(double value, int places, RoundingMode mode) {
        return new BigDecimal(value, new MathContext(12)).setScale(places, mode);
    }

    /** Returns figures that release 1.1.0 stored as they are rounded now. It gave the interval of 12300 ± 1200 to the last digit. */
    public static Figures asReported(Figures old) {
        if (old.number() == null) {
            return Figures.FAILED;
        }
        if (old.low() == null || old.high() == null) {
            return old;
        }
        Interval interval = new Interval(Double.parseDouble(old.low()), Double.parseDouble(old.high()));
        int places = places(old.number(), interval);
        return places >= 0
                ? old
                : new Figures(
                        old.qualifier(),
                        old.number(),
                        old.unit(),
                        rounded(interval.low(), places),
                        rounded(interval.high(), places),
                        old.uncertainty());
    }

    /** Returns the decimal place to which a value was rounded. The text 12300 does not show that it is -2, but the interval does. */
    private static int places(String number, @Nullable Interval interval) {
        BigDecimal value = new BigDecimal(number);
        if (value.scale() > 0 || interval == null) {
            return value.scale();
        }
        BigDecimal half = twoDigits((interval.high() - interval.low()) / 2);
        int ofInterval = half.signum() == 0 ? 0 : half.scale() + 2 - half.precision();
        return Math.min(
                0,
                value.signum() == 0
                        ? ofInterval
                        : Math.max(ofInterval, value.stripTrailingZeros().scale()));
    }

    private static BigDecimal twoDigits(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(2));
    }

    private static String rounded(double value, int places) {
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
    }

    public ResultKey key() {
        return new ResultKey(sample, analyte);
    }

    ReportedResult with(Specimen other) {
        return new ReportedResult(
                sample, sampleNamed, analyte, technique, status, figures, coverageFactor, confidence, flags, other);
    }

    public boolean isControl() {
        return specimen.control() != null;
    }

    public boolean failed() {
        return figures.number() == null;
    }

    /** Returns the result for a person, as in {@code <0.050 ng/mL}. */
    public String shown() {
        return figures.shown();
    }

    /** Returns the codes of the flags that are worse than a note. */
    public List<String> concernCodes() {
        return flags.stream()
                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                .map(Flag::code)
                .distinct()
                .sorted()
                .toList();
    }

    public String concerns() {
        return String.join(", ", concernCodes());
    }

    /** Returns whether it has a unit, however that is spelt. */
    public boolean hasUnit(String unit) {
        return figures.unit() != null && Units.same(unit, figures.unit());
    }

    /** Starts what a delivery is given.  */
    public Observation.Builder observation(Destination to, String code, Observation.Standing standing) {
        Observation.Builder builder = figures.observation(sample, analyte, code, to)
                .standing(standing)
                .technique(technique)
                .confidence(confidence == null ? null : new BigDecimal(confidence))
                .flags(flags);

        if (figures.uncertainty() != null && coverageFactor != null) {
            builder.uncertainty(new BigDecimal(figures.uncertainty()), new BigDecimal(coverageFactor));
        }
        specimen.describe(builder);
        return builder;
    }
}
