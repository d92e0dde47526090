package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Control;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Place;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AssignedControl;
import org.quantlims.core.internal.method.ControlKeys;
import org.quantlims.stats.WestgardRule;

/**
 * Whether the controls with the lab's own limits keep Westgard's rules within the run. Values follow one another both
 * among all controls and among the injections of one.
 */
final class ControlRulesCheck implements Check {
    private static final Finding BROKEN = Finding.warning("CONTROL_RULE_BROKEN", Release.V1_2);
    private static final Finding NO_VALUE = Finding.warning("CONTROL_RULE_BROKEN__NO_VALUE", Release.V1_2);
    private static final Finding NONE = Finding.warning("NO_QC__NO_CONTROL", Release.V1_2);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.isCalibrated() && run.method().isGiven(ControlKeys.CONTROLS);
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<Control> controls = requireNonNull(run.calibrator()).controls();
        if (controls.isEmpty()) {
            findings.cannotRun("lacks.controls");
            // A slip in a pattern would otherwise turn the rules off in silence.
            if (!run.outcomes().isEmpty()) {
                findings.flagCurve(
                        NONE,
                        Text.names(run.method().get(ControlKeys.CONTROLS).stream()
                                .map(AssignedControl::name)
                                .toList()));
            }
            return;
        }
        List<Control> unread =
                controls.stream().filter(control -> control.z() == null).toList();
        if (!unread.isEmpty()) {
            findings.flagCurve(NO_VALUE, unread.size(), controls.size(), place(unread.get(0), run));
        }
        List<Control> read =
                controls.stream().filter(control -> control.z() != null).toList();
        for (String rule : ControlKeys.rules(run.method())) {
            Control last = firstToBreak(WestgardRule.of(rule), read);
            if (last != null) {
                findings.flagCurve(
                        BROKEN,
                        rule,
                        Text.of("rule." + rule),
                        place(last, run),
                        requireNonNull(last.found()),
                        requireNonNull(last.z()),
                        BigDecimal.valueOf(last.mean()),
                        BigDecimal.valueOf(last.sd()));
            }
        }
    }

    private static @Nullable Control firstToBreak(WestgardRule rule, List<Control> controls) {
        List<Double> all = new ArrayList<>();
        Map<String, List<Double>> byControl = new HashMap<>();
        for (Control control : controls) {
            List<Double> own = byControl.computeIfAbsent(control.name(), any -> new ArrayList<>());
            own.add(requireNonNull(control.z()));
            all.add(requireNonNull(control.z()));
            if (rule.isBrokenByLast(all) || rule.isBrokenByLast(own)) {
                return control;
            }
        }
        return null;
    }

    private static Place place(Control control, AnalyteRun run) {
        return Text.place(
                run.sequence().rows().get(requireNonNull(control.row())).peak());
    }
}
