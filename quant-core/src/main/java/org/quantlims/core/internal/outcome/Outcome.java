package org.quantlims.core.internal.outcome;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Preparation;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Specification;
import org.quantlims.api.result.Status;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.stats.Student;
import org.quantlims.stats.WelchSatterthwaite;

/** One result while it is worked out. Whatever else is set, a failure among its flags leaves it no number. */
public final class Outcome {
    private static final List<Double> WHOLE_NUMBERS =
            IntStream.range(0, 128).asDoubleStream().boxed().toList();

    private final String sample;
    private final boolean sampleNamed;
    private final String analyte;
    private final Result.Technique technique;
    private final double dilution;
    private double factor;
    /** Null if no factor but the dilution can apply, which is the usual case. */
    private @Nullable AnalyteMethod method;

    private ResultFactor besideDilution = ResultFactor.NONE;
    private List<Preparation> preparations = List.of();
    private boolean prefersTightBounds;
    private final Flags flags = new Flags();
    private List<Measurement> rows = List.of();
    private int order;
    private @Nullable Flags curveFlags;
    private @Nullable String unit;
    private @Nullable Estimate estimate;
    private double degreesOfFreedom = Double.POSITIVE_INFINITY;
    private Result.@Nullable Qualifier qualifier;
    private double limit;
    private @Nullable Addition addition;
    private Addition.@Nullable Suspect suspect;
    private @Nullable Budget budget;

    public Outcome(String sample, boolean sampleNamed, String analyte, Result.Technique technique, double dilution) {
        this.sample = sample;
        this.sampleNamed = sampleNamed;
        this.analyte = analyte;
        this.technique = technique;
        this.dilution = dilution;
        this.factor = dilution;
    }

    /** Starts the result of these rows of one sample, at least one of which is not excluded. */
    public static Outcome of(List<Measurement> rows, Analyte analyte, Result.Technique technique) {
        Measurement first = rows.get(0);
        boolean named = true;
        boolean dried = false;
        for (Measurement row : rows) {
            named &= row.peak().sampleNamed();
            dried |= row.peak().number(Column.SAMPLE_WATER) != null;
            first = first.isExcluded() ? row : first;
        }
        Outcome outcome = new Outcome(first.peak().sample(), named, analyte.name(), technique, first.dilution());
        outcome.rows = analyte.admit(rows, outcome.flags);
        outcome.method = dried || SampleFactors.areWanted(analyte.method()) ? analyte.method() : null;
        outcome.order = rows.get(0).order();
        outcome.prefersTightBounds = analyte.method().hasRulesOf(Release.V1_1);
        return outcome;
    }

    public String sample() {
        return sample;
    }

    public boolean sampleNamed() {
        return sampleNamed;
    }

    public Result.Technique technique() {
        return technique;
    }

    /** Returns the sample's rows that are not excluded; none for a result that is derived from others. */
    public List<Measurement> rows() {
        return rows;
    }

    /** Returns its rows if it is quantified; none if it is a bound or has failed. */
    public List<Measurement> rowsIfQuantified() {
        return isQuantified() ? rows : List.of();
    }

    /** Returns the place of its first row in the batch. */
    public int order() {
        return order;
    }

    /** Says that the result is read from a curve, whose warnings and failures are then its own. */
    public void inherit(Flags ofCurve) {
        curveFlags = ofCurve;
    }

    public boolean failed() {
        return flags.failed() || (curveFlags != null && curveFlags.failed());
    }

    /** Returns whatever was computed, with the factor applied, even if it is not to be reported. */
    public @Nullable Estimate estimate() {
        return estimate;
    }

    public Result.@Nullable Qualifier qualifier() {
        return qualifier;
    }

    /** Returns the bound of a result that has a qualifier, with the factor applied. */
    public double limit() {
        return limit;
    }

    public @Nullable Budget budget() {
        return budget;
    }

    public double dilution() {
        return dilution;
    }

    /** Returns what turns a concentration in the measured portion into the reported one. */
    public double factor() {
        return factor;
    }

    /** Returns whether {@code resultUnit} has applied the sample amount. */
    public boolean isPerSampleAmount() {
        return besideDilution.perSampleAmount();
    }

    /** Says that the result has no interval, unless the method has turned that flag off. */
    public void lacksInterval(Finding why, AnalyteMethod settings) {
        if (settings.isOn(why)) {
            flags.add(why);
        }
    }

    public Flags flags() {
        return flags;
    }

    public @Nullable String unit() {
        return unit;
    }

    /** Takes the unit of the standards or additions, and settles the factor and the unit of the result. Call it first. */
    public void settleUnit(@Nullable String measured) {
        unit = measured;
        // A curve that has failed may have no unit, which must not stop the other analytes.
        if (method == null || flags.failed() || (measured == null && failed())) {
            return;
        }
        ResultFactor found = ResultFactor.of(rows, technique, method, measured, flags);
        if (found != null) {
            String wanted = method.find(AmountKeys.RESULT_UNIT);
            unit = wanted == null ? measured : wanted;
            besideDilution = found;
            factor = dilution * found.value();
        }
    }

    /** Returns the sample's separate weighings; null unless it has several. */
    public @Nullable Weighings weighings() {
        return besideDilution.weighings();
    }

    public void preparations(List<Preparation> each) {
        preparations = each;
    }

    /** Returns whether the result, as it stands now, meets the method's specification; null if there is none, or no result. */
    public @Nullable Conformity conformity(AnalyteMethod settings) {
        Specification limits = settings.specification();
        if (limits == null || failed()) {
            return null;
        }
        DecisionRule rule = new DecisionRule(limits, FixedRounding.of(settings));
        if (qualifier != null) {
            return rule.ofBound(qualifier, limit);
        }
        return estimate == null ? null : rule.ofValue(estimate.value(), estimate.interval());
    }

    /** Returns what the first weighing reads that would not meet the specification by itself; null if there is none. */
    public @Nullable Double weighingOutside(Specification limits, AnalyteMethod settings) {
        DecisionRule rule = new DecisionRule(limits, FixedRounding.of(settings));
        return preparations.stream()
                .map(Preparation::estimate)
                .filter(rule::isOutside)
                .findFirst()
                .orElse(null);
    }

    /** Adds to the estimate an independent uncertainty, given in the measured portion. A lopsided interval stays so. */
    public void widen(double sd, double df, double confidence) {
        Estimate before = estimate;
        if (before == null || before.sd() == null || before.interval() == null || sd == 0) {
            return;
        }
        WelchSatterthwaite both =
                WelchSatterthwaite.EMPTY.plus(before.sd(), degreesOfFreedom).plus(sd * factor, df);
        double own = Student.twoSided(confidence, degreesOfFreedom) * before.sd();
        double more = Math.max(0, Student.twoSided(confidence, both.degreesOfFreedom()) * both.sd() - own);
        estimate = new Estimate(
                before.value(),
                both.sd(),
                new Interval(before.interval().low() - more, before.interval().high() + more));
        degreesOfFreedom = both.degreesOfFreedom();
    }

    /** Sets the estimate in the diluted portion. The factor is applied here, and only here and in the limit. */
    public void measured(Estimate diluted, double df) {
        Double sd = diluted.sd();
        Interval interval = diluted.interval();
        estimate = factor == 1
                ? diluted
                : new Estimate(
                        diluted.value() * factor,
                        sd == null ? null : sd * factor,
                        interval == null ? null : new Interval(interval.low() * factor, interval.high() * factor));
        degreesOfFreedom = df;
    }

    /** Makes the result a bound, given in the diluted portion. */
    public void bounded(Result.Qualifier side, double diluted) {
        qualifier = side;
        limit = Rounding.nominal(diluted * factor);
    }

    /** Makes a result whose interval reaches zero "less than" the interval's upper end. */
    public void boundIfNotAboveZero() {
        Interval interval = estimate == null ? null : estimate.interval();
        if (isQuantified() && interval != null && interval.low() <= 0) {
            qualifier = Result.Qualifier.BELOW;
            limit = interval.high();
            flags.add(Finding.warning("NOT_ABOVE_ZERO", Release.V1_0), interval.low(), interval.high());
        }
    }

    /** Names an injection that lies off the line, even of a series that gives no figures. */
    public void suspect(Addition.Suspect injection) {
        suspect = injection;
    }

    public Addition.@Nullable Suspect suspect() {
        return suspect;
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

    /** Returns the estimate with the factor applied, if the result is quantified. */
    public @Nullable Estimate quantity() {
        return isQuantified() ? estimate : null;
    }

    public double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    private boolean isQuantified() {
        return estimate != null && qualifier == null && !failed();
    }

    /**
     * Chooses between two results of one sample and analyte. A value is preferred to a bound, and a bound to a failure.
     * Of two bounds, the tighter is preferred. After that comes standard addition, and then the less diluted result.
     */
    public boolean isPreferredTo(Outcome other) {
        if (rank() != other.rank()) {
            return rank() < other.rank();
        }
        if (prefersTightBounds && rank() == 1 && qualifier == other.qualifier && limit != other.limit) {
            return qualifier == Result.Qualifier.BELOW ? limit < other.limit : limit > other.limit;
        }
        return technique == other.technique ? dilution < other.dilution : technique == Result.Technique.ADDITION;
    }

    private int rank() {
        if (failed()) {
            return 2;
        }
        return qualifier == null ? 0 : 1;
    }

    /** Returns the result. The curve's warnings and failures come in words, since many results share them. */
    public Result toResult(boolean preferred, AnalyteMethod settings, Locale language, List<Flag> ofCurve) {
        List<Flag> all = flags.in(language);
        Status status = flags.status();
        if (curveFlags != null && !ofCurve.isEmpty()) {
            all.addAll(ofCurve);
            status = Collections.max(List.of(status, curveFlags.status()));
        }
        Estimate quantity = quantity();
        Result.Qualifier side = status == Status.FAILED ? null : qualifier;
        FixedRounding fixed = FixedRounding.of(settings);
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
                all,
                quantity == null ? null : number,
                number,
                sd,
                sd == null || Double.isInfinite(degreesOfFreedom) ? null : boxed(degreesOfFreedom),
                quantity == null ? null : quantity.interval(),
                unit,
                side,
                side == null ? null : limit,
                reported(side, fixed),
                addition,
                quantity == null ? null : budget,
                besideDilution.conversion(),
                preparations,
                decimals(fixed),
                settings.specification(),
                conformity(settings));
    }

    private @Nullable String reported(Result.@Nullable Qualifier side, @Nullable FixedRounding fixed) {
        Estimate quantity = quantity();
        if (quantity != null) {
            return fixed == null
                    ? Rounding.value(quantity.value(), quantity.interval())
                    : fixed.value(quantity.value(), quantity.interval());
        }
        if (side == null) {
            return null;
        }
        return fixed == null ? Rounding.bound(side, limit) : fixed.bound(side, limit);
    }

    private @Nullable Integer decimals(@Nullable FixedRounding fixed) {
        Estimate quantity = quantity();
        return fixed == null || quantity == null ? null : fixed.places(quantity.value());
    }

    /** Returns the flags of a curve that fall on its results. */
    public static List<Flag> inherited(@Nullable Calibration curve) {
        return curve == null
                ? List.of()
                : curve.flags().stream()
                        .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                        .toList();
    }

    /** A million results have a few degrees of freedom between them, and need not each have a copy. */
    private static Double boxed(double df) {
        return df == (int) df && df < WHOLE_NUMBERS.size() ? WHOLE_NUMBERS.get((int) df) : Double.valueOf(df);
    }
}
