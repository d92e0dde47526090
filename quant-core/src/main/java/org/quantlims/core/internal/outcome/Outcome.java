package org.quantlims.core.internal.outcome;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Messages;
import org.quantlims.core.internal.rows.Injection;

/** One result while it is worked out. Whatever else is set, a failure among its flags leaves it no number. */
public final class Outcome {
    private final String sample;
    private final boolean sampleNamed;
    private final String analyte;
    private final Result.Technique technique;
    private final double dilution;
    private final Flags flags;
    private @Nullable String unit;
    private @Nullable Estimate estimate;
    private double degreesOfFreedom = Double.POSITIVE_INFINITY;
    private Result.@Nullable Qualifier qualifier;
    private double limit;
    private @Nullable Addition addition;
    private @Nullable Budget budget;

    public Outcome(
            String sample,
            boolean sampleNamed,
            String analyte,
            Result.Technique technique,
            double dilution,
            Messages messages) {
        this.sample = sample;
        this.sampleNamed = sampleNamed;
        this.analyte = analyte;
        this.technique = technique;
        this.dilution = dilution;
        this.flags = new Flags(messages);
    }

    /** Starts the result of these rows of one sample, at least one of which is not excluded. */
    public static Outcome of(List<Injection> rows, String analyte, Result.Technique technique, Messages messages) {
        Injection first = rows.get(0);
        boolean named = true;
        for (Injection row : rows) {
            named &= row.peak().sampleNamed();
            first = first.isExcluded() ? row : first;
        }
        return new Outcome(first.peak().sample(), named, analyte, technique, first.dilution(), messages);
    }

    public String sample() {
        return sample;
    }

    public double dilution() {
        return dilution;
    }

    public Flags flags() {
        return flags;
    }

    public @Nullable String unit() {
        return unit;
    }

    public void unit(@Nullable String name) {
        unit = name;
    }

    /** Sets the estimate in the diluted portion. The dilution is applied here, and only here and in the limit. */
    public void measured(Estimate diluted, double df) {
        Double sd = diluted.sd();
        Interval interval = diluted.interval();
        estimate = dilution == 1
                ? diluted
                : new Estimate(
                        diluted.value() * dilution,
                        sd == null ? null : sd * dilution,
                        interval == null ? null : new Interval(interval.low() * dilution, interval.high() * dilution));
        degreesOfFreedom = df;
    }

    /** Makes the result a bound, given in the diluted portion. */
    public void bounded(Result.Qualifier side, double diluted) {
        qualifier = side;
        limit = Rounding.nominal(diluted * dilution);
    }

    /** Makes a result whose interval reaches zero "less than" the interval's upper end. */
    public void boundIfNotAboveZero() {
        Interval interval = estimate == null ? null : estimate.interval();
        if (isQuantified() && interval != null && interval.low() <= 0) {
            qualifier = Result.Qualifier.BELOW;
            limit = interval.high();
            flags.add(Finding.NOT_ABOVE_ZERO, interval.low(), interval.high());
        }
    }

    public void addition(Addition figures) {
        addition = figures;
    }

    /** Attaches a budget, and the interval that it gives. */
    public void budget(Budget figures, Interval interval) {
        Estimate before = requireNonNull(estimate);
        estimate = new Estimate(before.value(), before.sd(), interval);
        budget = figures;
    }

    /** Returns the estimate with the dilution applied, if the result is quantified. */
    public @Nullable Estimate quantity() {
        return isQuantified() ? estimate : null;
    }

    public double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    private boolean isQuantified() {
        return estimate != null && qualifier == null && !flags.failed();
    }

    /** Of a sample's results for one analyte: quantified, qualified, failed; then addition; then the least diluted. */
    public boolean isPreferredTo(Outcome other) {
        if (rank() != other.rank()) {
            return rank() < other.rank();
        }
        return technique == other.technique ? dilution < other.dilution : technique == Result.Technique.ADDITION;
    }

    private int rank() {
        if (flags.failed()) {
            return 2;
        }
        return qualifier == null ? 0 : 1;
    }

    public Result toResult(boolean preferred) {
        Status status = flags.status();
        Estimate quantity = quantity();
        Result.Qualifier side = status == Status.FAILED ? null : qualifier;
        String reported = side == null ? null : Rounding.bound(side, limit);
        Double number = estimate == null ? null : estimate.value();
        Double sd = estimate == null ? null : estimate.sd();
        return new Result(
                sample,
                sampleNamed,
                analyte,
                technique,
                dilution,
                preferred,
                status,
                flags.list(),
                quantity == null ? null : number,
                number,
                sd,
                sd == null || Double.isInfinite(degreesOfFreedom) ? null : degreesOfFreedom,
                quantity == null ? null : quantity.interval(),
                unit,
                side,
                side == null ? null : limit,
                quantity == null ? reported : Rounding.value(quantity.value(), quantity.interval()),
                addition,
                quantity == null ? null : budget);
    }
}
