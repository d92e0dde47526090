package org.quantlims.core.internal.check;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.outcome.Outcome;

/**
 * Takes what one check finds in one analyte. It drops a finding that is turned off, or is newer than the record being
 * verified.
 */
public final class Findings {
    private final AnalyteRun run;
    private final Flags runFlags;
    private @Nullable String obstacle;

    public Findings(AnalyteRun run, Flags runFlags) {
        this.run = run;
        this.runFlags = runFlags;
    }

    /** Flags one result. */
    public void flag(Outcome outcome, Finding finding, Object... arguments) {
        add(outcome.flags(), finding, arguments);
    }

    /** Flags the curve. A warning or a failure falls on every result that is read from it. */
    public void flagCurve(Finding finding, Object... arguments) {
        add(requireNonNull(run.calibrator()).flags(), finding, arguments);
    }

    /** Flags every result of the analyte: those from its curve through the curve, and each addition series. */
    public void flagAll(Finding finding, Object... arguments) {
        if (run.calibrator() != null) {
            flagCurve(finding, arguments);
        }
        run.series().forEach(series -> flag(series.outcome(), finding, arguments));
    }

    /** Gives the run one flag, however many analytes raise it. Each argument is a list of names, and the lists are joined. */
    public void flagRunOnce(Finding finding, List<List<String>> names) {
        if (run.method().isOn(finding)) {
            runFlags.addOnce(finding, names);
        }
    }

    /** Says that the batch lacks what the check needs; the key is that of the words for it. */
    public void cannotRun(String key) {
        obstacle = key;
    }

    public @Nullable String obstacle() {
        return obstacle;
    }

    private void add(Flags flags, Finding finding, Object... arguments) {
        if (run.method().isOn(finding)) {
            flags.add(finding, arguments);
        }
    }
}
