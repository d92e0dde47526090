package org.quantlims.io.internal.write.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.report.Table.Tone;

/** The figures of a calibration: the fit, its tests, the standards and QCs read back, and the limits. */
public final class CurveParts {
    private static final int MOST_ROWS = 60;
    private static final int GIVEN_DIGITS = 10;

    private final Calibration calibration;
    private final Words words;

    public CurveParts(Calibration calibration, Words words) {
        this.calibration = calibration;
        this.words = words;
    }

    /** Returns the analyte's name, with the plate if each has its own curve. */
    public static String name(Calibration calibration) {
        return labelled(calibration.analyte(), calibration.batch());
    }

    static String weight(Calibration calibration, Words words) {
        return calibration.weight().equals("none")
                ? words.say("curve.weight.none")
                : calibration.weight().replace("x2", "x²");
    }

    static String range(Curve curve, Words words) {
        return words.range(
                level(curve.range().low(), words), level(curve.range().high(), words));
    }

    public Part fit() {
        Table table = Table.of("tt", "", "");
        table.add(words.say("curve.model"), words.say("model." + calibration.model()));
        table.add(words.say("curve.weight"), weight(calibration, words));
        Curve curve = calibration.curve();
        List<String> notes = new ArrayList<>();
        if (curve != null) {
            figures(table, curve);
            if (calibration.internalStandard()) {
                notes.add(words.say("curve.internalStandard"));
            }
        } else if (calibration.status() == Status.FAILED) {
            notes.add(words.say("curve.none"));
        } else {
            notes.add(words.say(calibration.model().equals("ratio") ? "curve.byRatio" : "curve.measuredOnce"));
        }
        Limits limits = calibration.limits();
        if (limits != null) {
            table.add(
                    words.inUnit("curve.limit", calibration.unit()),
                    words.figures().of(limits.reporting()) + " (" + words.say("limit.from." + limits.reportingMethod())
                            + ")");
        }
        if (calibration.curveOf() != null) {
            notes.add(words.say("curve.borrowed", calibration.curveOf()));
        }
        Estimate endogenous = calibration.endogenous();
        if (endogenous != null) {
            term(table, "curve.endogenous", endogenous.value(), endogenous.sd());
            notes.add(words.say("curve.authentic"));
        }
        Boolean accepted = calibration.accepted();
        if (accepted != null) {
            acceptance(table, accepted);
        }
        return Part.of(words.say("curve.fit"), table, notes);
    }

    private void acceptance(Table table, boolean accepted) {
        boolean incomplete = calibration.status() != Status.FAILED
                && calibration.flags().stream().anyMatch(flag -> flag.code().equals("RUN_INCOMPLETE"));
        if (incomplete) {
            table.add(Tone.WARNING, words.say("curve.m10"), words.say("curve.incomplete"));
        } else {
            table.add(
                    accepted ? Tone.PLAIN : Tone.FAILED,
                    words.say("curve.m10"),
                    words.say(accepted ? "curve.accepted" : "curve.rejected"));
        }
    }

    private void figures(Table table, Curve curve) {
        String noise = calibration.noise();
        if (noise != null) {
            table.add(
                    words.say("curve.noise"),
                    words.say(noise.equals("fitted") ? "curve.noise.fitted" : "curve.noise.weight"));
        }
        table.add(words.say("curve.equation"), equation(curve));
        term(table, "curve.intercept", curve.intercept(), curve.interceptSd());
        term(table, "curve.slope", curve.slope(), curve.slopeSd());
        term(table, "curve.curvature", curve.curvature(), curve.curvatureSd());
        table.add(words.say("curve.residualSd"), words.figures().of(curve.residualSd()));
        if (!calibration.model().equals("single-level")) {
            table.add("R²", words.figures().r2(curve.r2()));
            if (curve.intercept() == null) {
                table.add(words.say("curve.r2Uncentred"), words.figures().r2(curve.r2Uncentred()));
            }
        }
        table.add(words.inUnit("curve.range", calibration.unit()), range(curve, words));
    }

    /** A level is shown as it was given, unless its many digits show that it was computed. */
    private static String level(double value, Words words) {
        return BigDecimal.valueOf(value).stripTrailingZeros().precision() > GIVEN_DIGITS
                ? words.figures().of(value)
                : words.figures().given(value);
    }

    private static String labelled(String text, @Nullable String label) {
        return label == null ? text : text + " (" + label + ")";
    }

    private static String equation(Curve curve) {
        return "y = " + (curve.intercept() == null ? "" : "a + ") + "b·x"
                + (curve.curvature() == null ? "" : " + c·x²");
    }

    private void term(Table table, String key, @Nullable Double value, @Nullable Double sd) {
        if (value != null) {
            table.add(
                    words.say(key),
                    words.say(
                            "withSd",
                            words.figures().beside(value, sd),
                            words.figures().of(sd)));
        }
    }

    public Part tests() {
        Table table = SummaryParts.testTable(words);
        Curve curve = calibration.curve();
        if (curve != null) {
            test(table, curve.mandel(), "test.mandel", "test.mandel.line", "test.mandel.parabola");
            test(table, curve.lackOfFit(), "test.lackOfFit", "test.lackOfFit.none", "test.lackOfFit.found");
        }
        return Part.of(words.say("curve.tests"), table, List.of());
    }

    private void test(Table table, Curve.@Nullable FTest test, String name, String below, String above) {
        if (test != null) {
            table.add(
                    words.say(name),
                    "F(" + test.numeratorDf() + ", " + test.denominatorDf() + ") = "
                            + words.figures().of(test.statistic()),
                    words.figures().of(test.critical()),
                    words.say(test.statistic() > test.critical() ? above : below) + " ("
                            + words.figures().probability(test.p()) + ")");
        }
    }

    public Part standards() {
        return checks("standards", calibration.standards(), true);
    }

    public Part qcInjections() {
        List<Calibration.Check> injections = new ArrayList<>();
        for (Calibration.QcLevel level : calibration.qcs()) {
            injections.addAll(level.injections());
        }
        return checks("qcs.injections", injections, false);
    }

    private Part checks(String title, List<Calibration.Check> checks, boolean standards) {
        Table table = Table.of(
                "tnnnnt",
                words.say("sample"),
                words.say("check.nominal"),
                words.say("response"),
                words.say("check.found"),
                words.inUnit("check.error", "%"),
                words.say("test.verdict"));
        List<Calibration.Check> shown = checks;
        List<String> notes = List.of();
        if (checks.size() > MOST_ROWS) {
            shown = new ArrayList<>(checks);
            shown.sort((a, b) -> Boolean.compare(a.passed(), b.passed()));
            shown = shown.subList(0, MOST_ROWS);
            notes = List.of(words.say("check.more", MOST_ROWS, checks.size()));
        }
        for (Calibration.Check check : shown) {
            boolean leftOut = standards && !check.used();
            String verdict = verdict(check);
            Double response = check.response();
            table.add(
                    leftOut ? Tone.MUTED : check.passed() ? Tone.PLAIN : Tone.WARNING,
                    labelled(check.sample(), check.experiment()),
                    level(check.nominal(), words),
                    words.figures().of(response),
                    words.figures().of(check.found()),
                    words.figures().of(check.error()),
                    leftOut ? words.say("check.leftOut", verdict) : verdict);
        }
        return Part.of(words.inUnit(title, calibration.unit()), table, notes);
    }

    private String verdict(Calibration.Check check) {
        if (check.error() == null) {
            return words.say(check.nominal() == 0 ? "check.zero" : check.passed() ? "check.only" : "check.unread");
        }
        return words.say(check.passed() ? "check.passed" : "check.failed");
    }

    public Part qcLevels() {
        Table table = Table.of(
                "nnnnn",
                words.say("check.nominal"),
                words.say("qcs.mean"),
                words.inUnit("qcs.accuracy", "%"),
                words.inUnit("rsd", "%"),
                words.say("qcs.passed"));
        List<Calibration.QcLevel> levels = calibration.qcs();
        for (Calibration.QcLevel level : levels.subList(0, Math.min(MOST_ROWS, levels.size()))) {
            int passed = 0;
            for (Calibration.Check check : level.injections()) {
                passed += check.passed() ? 1 : 0;
            }
            table.add(
                    passed == level.injections().size() ? Tone.PLAIN : Tone.WARNING,
                    labelled(level(level.nominal(), words), level.experiment()),
                    words.figures().of(level.mean()),
                    words.figures().of(level.accuracy()),
                    words.figures().of(level.rsd()),
                    words.say("outOf", passed, level.injections().size()));
        }
        List<String> notes =
                levels.size() > MOST_ROWS ? List.of(words.say("rows.more", MOST_ROWS, levels.size())) : List.of();
        return Part.of(words.inUnit("qcs", calibration.unit()), table, notes);
    }

    /** Returns the limits by each definition. Only the one that {@link #fit} gives is used. */
    public Part otherLimits() {
        Table table = Table.of("tnt", words.say("limit"), words.say("value"), "");
        Limits limits = calibration.limits();
        if (limits != null) {
            for (Limits.Rsd rsd : limits.rsd()) {
                table.add(
                        words.say("limit.rsd", words.figures().given(rsd.rsd()), rsd.replicates()),
                        words.figures().of(rsd.loq()),
                        rsd.loq() == null
                                ? words.say(
                                        "limit.rsd.unreached", words.figures().of(rsd.bestRsd()))
                                : "");
            }
            ich(table, limits.ich());
            din(table, limits.din());
            blanks(table, limits.blanks());
        }
        return Part.of(words.inUnit("limits", calibration.unit()), table, List.of());
    }

    private void ich(Table table, Limits.@Nullable Ich ich) {
        if (ich != null) {
            table.add(words.say("limit.ich.lod"), words.figures().of(ich.lod()), "");
            table.add(
                    words.say("limit.ich.loq"),
                    words.figures().of(ich.loq()),
                    ich.rsdAtLoq() == null
                            ? ""
                            : words.say("limit.ich.rsd", words.figures().of(ich.rsdAtLoq())));
        }
    }

    private void din(Table table, Limits.@Nullable Din din) {
        if (din != null) {
            table.add(words.say("limit.din.decision"), words.figures().of(din.decision()), "");
            table.add(words.say("limit.din.detection"), words.figures().of(din.detection()), "");
            table.add(
                    words.say("limit.din.quantification"),
                    words.figures().of(din.quantification()),
                    din.quantification() == null ? words.say("limit.unreached") : "");
        }
    }

    private void blanks(Table table, Limits.@Nullable Blanks blanks) {
        if (blanks != null) {
            table.add(
                    words.say("limit.blanks.detection", blanks.count()),
                    words.figures().of(blanks.detection()),
                    "");
            table.add(
                    words.say("limit.blanks.quantification", blanks.count()),
                    words.figures().of(blanks.quantification()),
                    "");
        }
    }
}
