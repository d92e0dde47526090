package org.quantlims.core.internal.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Control;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.ControlKeys;
import org.quantlims.core.internal.method.Impurities;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.method.SuitabilityKeys;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;

/** Calibrates one analyte, on one plate if each has its own standards, and reads its unknowns. */
public final class Calibrator {

    /**
     * The flags of a run that lacks QCs or blanks. An analyte that borrows the curve and has its own QCs does not
     * inherit them.
     */
    private static final Set<String> OF_CONTENT = Set.of("NO_QC", "RUN_INCOMPLETE", "ONE_KIND_OF_BLANK");

    private final Analyte analyte;
    private final AnalyteMethod method;
    private final @Nullable String plate;
    private final Flags flags = new Flags();
    private final List<Reading> readings = new ArrayList<>();
    /** Null in isotope dilution, and if the compound whose curve is wanted has none. */
    private @Nullable StandardsFit standards;

    private @Nullable Calibrator lender;
    private @Nullable String unit;
    private ResponseScale responses = ResponseScale.PLAIN;
    private @Nullable ResponseFunction function;
    private @Nullable FittedCurve fitted;
    /** Null with no curve. */
    private CalibrationKeys.@Nullable Noise noise;

    private @Nullable FittedNoise fittedNoise;
    private @Nullable QualityControls qcs;
    private @Nullable Limits limits;
    private @Nullable InversePrediction prediction;

    private Calibrator(Analyte analyte, @Nullable String plate) {
        this.analyte = analyte;
        this.plate = plate;
        method = analyte.method();
    }

    /** Calibrates an analyte by its own standards, or by isotope dilution. */
    public static Calibrator of(Analyte analyte, @Nullable String plate) {
        Calibrator calibrator = new Calibrator(analyte, plate);
        if (analyte.method().get(CalibrationKeys.MODEL) == CalibrationKeys.Shape.RATIO) {
            calibrator.byIsotopeDilution();
        } else {
            StandardsFit own = new StandardsFit(analyte, calibrator.flags);
            calibrator.unit = own.unit;
            calibrator.byStandards(own);
        }
        return calibrator;
    }

    /** Calibrates an analyte by another compound's curve, which has been checked: its flags hold here too. The limits
     * are the analyte's own. */
    public static Calibrator borrowing(Analyte analyte, @Nullable String plate, @Nullable Calibrator lender) {
        Calibrator calibrator = new Calibrator(analyte, plate);
        Flags flags = calibrator.flags;
        flags.addAll(analyte.failures());
        if (lender == null || lender.standards == null) {
            flags.add(
                    Finding.failure("NO_CALIBRATION__CURVE_OF", Release.V1_0),
                    QuantException.quote(analyte.method().get(CalibrationKeys.CURVE_OF)));
            return calibrator;
        }
        calibrator.lender = lender;
        calibrator.unit = analyte.unitOf(analyte.admit(analyte.withRole(Role.QC), flags), lender.unit, flags);
        calibrator.byStandards(lender.standards);
        boolean ownQcs = !calibrator.qcs().isEmpty();
        flags.addAll(
                lender.flags,
                finding -> analyte.method().isOn(finding)
                        && !finding.code().equals("LIMIT_UNAVAILABLE")
                        && !(ownQcs && OF_CONTENT.contains(finding.code())));
        return calibrator;
    }

    private void byStandards(StandardsFit fit) {
        standards = fit;
        responses = fit.responses;
        BackCalculation back = fit.back(factor());
        if (back == null) {
            Proportion proportion = fit.proportion(factor());
            if (proportion != null) {
                byProportion(proportion, analyte.withRole(Role.QC));
            }
            return;
        }
        CalibrationCurve curve = back.curve();
        qcs = new QualityControls(analyte.withRole(Role.QC), curve, responses, method, flags);
        if (fit.m10 != null) {
            analyte.admit(analyte.withRole(Role.BLANK), flags);
        }
        limits = LowerLimits.of(curve, Blanks.limits(analyte, curve, responses), method, flags);
        List<Standard> usable = fit.usable.stream()
                .map(standard -> standard.forResponseFactor(factor()))
                .toList();
        fitted = new FittedCurve(
                back, responses, usable, new CurveFigures(curve, method).toCurve(), limits, verdict(fit));
        noise = CalibrationKeys.noise(lender == null ? method : lender.method, curve.lowest, curve.highest);
        if (Impurities.isImpurity(method)) {
            readBy(curve, SingleLevel.atConstantRsd(curve));
            return;
        }
        readBy(
                curve,
                noise == CalibrationKeys.Noise.WEIGHT
                        ? curve::scatter
                        : (x, vials) -> new ResponseFunction.Scatter(
                                fittedNoise().sd(x, vials.length), curve.fit.degreesOfFreedom()));
    }

    private M10Acceptance.@Nullable Verdict verdict(StandardsFit fit) {
        if (lender != null && qcs().isEmpty()) {
            return requireNonNull(lender.fitted).m10();
        }
        return fit.m10 == null
                ? null
                : M10Acceptance.judge(analyte, fit.m10, requireNonNull(fit.back), factor(), qcs());
    }

    /** Any standards are read as QCs are, which shows a wrong response factor. */
    private void byIsotopeDilution() {
        List<Measurement> known = analyte.rows().stream()
                .filter(row -> analyte.isOwnQc(row) || (row.peak().role() == Role.STANDARD && row.conc() != 0))
                .toList();
        analyte.withRole(Role.STANDARD).stream()
                .filter(row -> row.conc() == 0)
                .forEach(row -> row.leaveOut("zero sample, which is not fitted"));
        flags.addAll(analyte.failures());
        unit = analyte.unitOf(analyte.admit(known, flags), IsotopeDilution.unit(analyte, flags), flags);
        responses = ResponseScale.RATIO_TO_KNOWN;
        if (!flags.failed()) {
            byProportion(Proportion.isotopeDilution(factor()), known);
        }
    }

    private void byProportion(Proportion proportion, List<Measurement> known) {
        qcs = new QualityControls(known, proportion, responses, method, flags);
        limits = LowerLimits.of(proportion, Blanks.limits(analyte, proportion, responses), method, flags);
        readBy(proportion, proportion::scatter);
    }

    private void readBy(ResponseFunction chosen, InversePrediction.Precision precision) {
        function = chosen;
        prediction = new InversePrediction(chosen, precision, responses, limits, method);
    }

    private double factor() {
        return standards != null && lender == null ? 1 : method.get(CalibrationKeys.RESPONSE_FACTOR);
    }

    public Calibration toCalibration(Locale language) {
        SystemSuitability suitability = suitability();
        Model model = standards == null ? Model.of(method) : standards.model;
        M10Acceptance.Verdict m10 = fitted == null ? null : fitted.m10();
        return new Calibration(
                analyte.name(),
                flags.status(),
                flags.in(language),
                model.name(),
                model.weight().toString(),
                unit,
                responses.internal(),
                fitted == null ? null : fitted.figures(),
                standards == null ? List.of() : standards.checks(factor()),
                qcs == null ? List.of() : qcs.levels(),
                limits,
                m10 == null ? null : m10.accepted() && !flags.has("RUN_REJECTED"),
                function == null ? List.of() : Blanks.read(analyte, function, responses),
                plate,
                endogenous(),
                lender == null ? null : lender.analyte.name(),
                m10 == null ? null : standardsAccepted(m10),
                noise == null ? null : Key.spelling(noise),
                controls(),
                ControlKeys.rules(method),
                suitability == null ? null : suitability.toSuitability());
    }

    /** A borrowed curve must serve its own compound's QCs too, since that compound's rejection falls on this one. */
    private boolean standardsAccepted(M10Acceptance.Verdict own) {
        M10Acceptance.Verdict lent = lender == null || lender.fitted == null ? null : lender.fitted.m10();
        return own.standardsAccepted() && (lent == null || lent.standardsAccepted());
    }

    /** Returns what the standards' matrix holds, if it is the authentic one. */
    public @Nullable Estimate endogenous() {
        return fitted == null || !fitted.curve().model.authentic()
                ? null
                : AuthenticMatrix.endogenous(fitted.curve(), method.confidence());
    }

    /** Returns the curve; null if there is no usable one, or none is needed. */
    public @Nullable FittedCurve fitted() {
        return fitted;
    }

    /** Returns the noise of the curve's standards. It takes many fits, so it is worked out once, and only if asked for. */
    public FittedNoise fittedNoise() {
        if (fittedNoise == null) {
            fittedNoise = new FittedNoise(requireNonNull(fitted).curve());
        }
        return fittedNoise;
    }

    /** Returns whether the curve is another compound's, and has had the checks of its standards. */
    public boolean isBorrowed() {
        return lender != null;
    }

    /** Returns the response's rise for each unit of x at the foot of the range; null if nothing can be read. */
    public @Nullable Double slope() {
        if (function instanceof Proportion proportion) {
            return proportion.slope();
        }
        return fitted == null ? null : fitted.curve().fit.slope(fitted.curve().lowest);
    }

    /** Returns the QCs that the run is judged by. */
    public List<Qc> qcs() {
        return qcs == null ? List.of() : qcs.ofTheRun();
    }

    /** Returns the injections of the controls that have the lab's own limits, in their order. */
    public List<Control> controls() {
        return new Controls(analyte, function, responses, unit).read();
    }

    /**
     * Returns the system suitability; null if there is none to judge. With a borrowed curve, only limits of the analyte's
     * own are left to judge: on its own peaks in the standards, or else on the other compound's.
     */
    public @Nullable SystemSuitability suitability() {
        if (!SuitabilityKeys.anyIsGiven(method)
                || (lender != null && SuitabilityKeys.areAlike(method, lender.method))) {
            return null;
        }
        List<Measurement> own = analyte.withRole(Role.STANDARD);
        return new SystemSuitability(
                lender == null || own.stream().anyMatch(Measurement::hasPeak)
                        ? own
                        : lender.analyte.withRole(Role.STANDARD),
                method);
    }

    /** Returns the plate whose standards these are; null if the curve serves the whole run. */
    public @Nullable String plate() {
        return plate;
    }

    public Flags flags() {
        return flags;
    }

    public List<Reading> readings() {
        return readings;
    }

    /** Returns the standards that could have been in the fit, and were dropped from it. */
    public Set<Measurement> dropped() {
        return standards == null ? Set.of() : standards.dropped();
    }

    /** Quantifies the replicate injections of one unknown. The curve's warnings and failures are its own too. */
    public Outcome quantify(List<Measurement> rows) {
        Outcome outcome = Outcome.of(rows, analyte, Result.Technique.CALIBRATION);
        outcome.inherit(flags);
        outcome.settleUnit(analyte.unitOf(outcome.rows(), unit, outcome.flags()));
        Reading reading = prediction == null ? null : prediction.read(outcome);
        if (reading != null) {
            readings.add(reading);
        }
        return outcome;
    }
}
