package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Control;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.table.ControlTables;
import org.quantlims.io.internal.write.table.CurveTables;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.table.TextTable.Tone;
import org.quantlims.io.internal.write.words.Words;

/** The figures of a calibration: the fit, its tests, the standards and QCs read back, and the limits. */
public final class CurveParts {
    private static final int MOST_ROWS = 60;

    /** The SDs beyond which a control is worth a look, whether or not it breaks a rule. */
    private static final double WARNING_LIMIT = 2;

    private final Calibration calibration;
    private final Words words;

    public CurveParts(Calibration calibration, Words words) {
        this.calibration = calibration;
        this.words = words;
    }

    public Part fit() {
        TextTable table = TextTable.of("tt", "", "");
        table.add(words.say("curve.model"), words.say("model." + calibration.model()));
        table.add(words.say("curve.weight"), CurveTables.weight(calibration, words));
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
            table.add(words.inUnit("curve.limit", calibration.unit()), CurveTables.reportingLimit(limits, words));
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

    private void acceptance(TextTable table, boolean accepted) {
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

    private void figures(TextTable table, Curve curve) {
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
        table.add(words.inUnit("curve.range", calibration.unit()), CurveTables.range(curve, words));
    }

    private static String equation(Curve curve) {
        return "y = " + (curve.intercept() == null ? "" : "a + ") + "b·x"
                + (curve.curvature() == null ? "" : " + c·x²");
    }

    private void term(TextTable table, String key, @Nullable Double value, @Nullable Double sd) {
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
        TextTable table = SummaryParts.testTable(words);
        Curve curve = calibration.curve();
        if (curve != null) {
            test(table, curve.mandel(), "test.mandel", "test.mandel.line", "test.mandel.parabola");
            test(table, curve.lackOfFit(), "test.lackOfFit", "test.lackOfFit.none", "test.lackOfFit.found");
        }
        return Part.of(words.say("curve.tests"), table, List.of());
    }

    private void test(TextTable table, Curve.@Nullable FTest test, String name, String below, String above) {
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
        List<Calibration.Check> shown = checks;
        List<String> notes = List.of();
        if (checks.size() > MOST_ROWS) {
            shown = new ArrayList<>(checks);
            shown.sort((a, b) -> Boolean.compare(a.passed(), b.passed()));
            shown = shown.subList(0, MOST_ROWS);
            notes = List.of(words.say("check.more", MOST_ROWS, checks.size()));
        }
        TextTable table = CurveTables.readBack(standards, words)
                .show(
                        shown,
                        check -> standards && !check.used() ? Tone.MUTED : check.passed() ? Tone.PLAIN : Tone.WARNING);
        return Part.of(words.inUnit(title, calibration.unit()), table, notes);
    }

    public Part qcLevels() {
        List<Calibration.QcLevel> levels = calibration.qcs();
        TextTable table = CurveTables.qcLevels(words)
                .show(
                        levels.subList(0, Math.min(MOST_ROWS, levels.size())),
                        level -> level.injections().stream().allMatch(Calibration.Check::passed)
                                ? Tone.PLAIN
                                : Tone.WARNING);
        List<String> notes =
                levels.size() > MOST_ROWS ? List.of(words.say("rows.more", MOST_ROWS, levels.size())) : List.of();
        return Part.of(words.inUnit("qcs", calibration.unit()), table, notes);
    }

    /** Returns the system suitability and the controls with the lab's own limits, as far as the method has them. */
    public List<Part> againstOwnLimits() {
        return Stream.of(suitability(), controls())
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private Part suitability() {
        TextTable table = ControlTables.suitability(words)
                .show(
                        ControlTables.figures(calibration),
                        row -> "failed".equals(row.verdict())
                                ? Tone.FAILED
                                : "incomplete".equals(row.verdict()) ? Tone.WARNING : Tone.PLAIN);
        return Part.of(words.say("suitability.title", CurveTables.name(calibration)), table, List.of());
    }

    private Part controls() {
        List<Control> controls = calibration.controls();
        List<String> notes = new ArrayList<>();
        if (controls.size() > MOST_ROWS) {
            notes.add(words.say("rows.more", MOST_ROWS, controls.size()));
        }
        if (!controls.isEmpty()) {
            notes.add(words.say("controls.rules", String.join(", ", calibration.controlRules())));
        }
        TextTable table = ControlTables.controls(words)
                .show(
                        controls.subList(0, Math.min(MOST_ROWS, controls.size())),
                        control -> control.z() == null || Math.abs(control.z()) > WARNING_LIMIT
                                ? Tone.WARNING
                                : Tone.PLAIN);
        return Part.of(words.say("controls.title", CurveTables.name(calibration)), table, notes);
    }

    /** Returns the limits by each definition. Only the one that {@link #fit} gives is used. */
    public Part otherLimits() {
        TextTable table = TextTable.of("tnt", words.say("limit"), words.say("value"), "");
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

    private void ich(TextTable table, Limits.@Nullable Ich ich) {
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

    private void din(TextTable table, Limits.@Nullable Din din) {
        if (din != null) {
            table.add(words.say("limit.din.decision"), words.figures().of(din.decision()), "");
            table.add(words.say("limit.din.detection"), words.figures().of(din.detection()), "");
            table.add(
                    words.say("limit.din.quantification"),
                    words.figures().of(din.quantification()),
                    din.quantification() == null ? words.say("limit.unreached") : "");
        }
    }

    private void blanks(TextTable table, Limits.@Nullable Blanks blanks) {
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
