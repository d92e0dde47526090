package org.quantlims.core.internal.check.curve;

import java.util.List;
import org.quantlims.core.internal.check.Check;

/** The checks of curves, in the order in which they run. */
public final class CurveChecks {
    public static final List<Check> ALL = List.of(
            new ReplicatesCheck(),
            new PreparationRangeCheck(),
            new RepeatedImpurityCheck(),
            new FitCheck(),
            new LinearityCheck(),
            new CurveDesignCheck(),
            new ReinjectedStandardsCheck(),
            new NoIntervalCheck(),
            new SuitabilityCheck(),
            new QcCheck(),
            new ControlRulesCheck(),
            new SwapCheck(),
            new RunAcceptanceCheck(),
            new DilutionQcCheck(),
            new ReanalysisCheck(),
            new StandardsMatrixCheck());

    private CurveChecks() {}
}
