package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

/**
 * A preferred result, reduced to what may leave and rounded as it is reported. It never holds an estimate. The state
 * stores it as it is declared here.
 *
 * @param number the value, or the limit if there is a qualifier; null if the result failed
 * @param uncertainty U, if there is a budget
 * @param flags the result's flags, and those of the run that are worse than a note
 * @param specimen null if release 1.0.0 stored it
 */
public record Deliverable(
        String sample,
        boolean sampleNamed,
        String analyte,
        Result.Technique technique,
        Status status,
        @Nullable String number,
        Result.@Nullable Qualifier qualifier,
        @Nullable String unit,
        @Nullable String low,
        @Nullable String high,
        @Nullable String uncertainty,
        @Nullable String coverageFactor,
        List<Flag> flags,
        @Nullable Specimen specimen) {

    /** Returns the results of a run that a LIMS is to hear of. */
    public static List<Deliverable> of(RunResult run) {
        List<Flag> general = run.flags().stream()
                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                .toList();
        Function<Result, Specimen> specimens = Specimen.of(run);
        return run.results().stream()
                .filter(Result::preferred)
                .map(result -> of(result, general, specimens.apply(result)))
                .toList();
    }

    private static Deliverable of(Result result, List<Flag> general, Specimen specimen) {
        Status status = result.status() == Status.OK && !general.isEmpty() ? Status.WARNING : result.status();
        String number = status == Status.FAILED ? null : result.reportedNumber();
        Interval interval = number == null ? null : result.interval();
        Budget budget = number == null ? null : result.budget();
        int scale = number == null ? 0 : new BigDecimal(number).scale();
        return new Deliverable(
                result.sample(),
                result.sampleNamed(),
                result.analyte(),
                result.technique(),
                status,
                number,
                number == null ? null : result.qualifier(),
                result.unit(),
                interval == null ? null : rounded(interval.low(), scale),
                interval == null ? null : rounded(interval.high(), scale),
                budget == null ? null : twoDigits(budget.expanded(), scale),
                budget == null ? null : coverage(budget.coverageFactor()),
                Stream.concat(result.flags().stream(), general.stream()).toList(),
                specimen);
    }

    private static String rounded(double value, int scale) {
        return BigDecimal.valueOf(value).setScale(scale, RoundingMode.HALF_UP).toPlainString();
    }

    private static String twoDigits(double value, int scale) {
        return rounded(BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue(), scale);
    }

    private static String coverage(double factor) {
        return new BigDecimal(rounded(factor, 2)).stripTrailingZeros().toPlainString();
    }

    /** Returns the result for a person, as in {@code <0.050 ng/mL}. */
    public String shown() {
        if (number == null) {
            return "failed";
        }
        return (qualifier == null ? "" : qualifier.symbol()) + number + (unit == null ? "" : " " + unit);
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

    /** Returns the specimen, of which nothing may be known. */
    public Specimen source() {
        return Objects.requireNonNullElse(specimen, Specimen.UNKNOWN);
    }

    /** Returns a text that two results share only if they have the same figures and the same warnings. */
    public String gist() {
        return shown() + "; " + low + " to " + high + "; U " + uncertainty + "; " + concerns();
    }

    public Observation.Builder observation(String code, @Nullable String spelledUnit, Observation.Standing standing) {
        Observation.Builder builder = Observation.builder(sample, analyte, code, new BigDecimal(requireNonNull(number)))
                .qualifier(qualifier)
                .unit(spelledUnit)
                .standing(standing)
                .technique(technique)
                .flags(flags);
        if (low != null && high != null) {
            builder.interval(new BigDecimal(low), new BigDecimal(high));
        }
        if (uncertainty != null && coverageFactor != null) {
            builder.uncertainty(new BigDecimal(uncertainty), new BigDecimal(coverageFactor));
        }
        source().describe(builder);
        return builder;
    }
}
