package org.quantlims.core.internal.check.series;

import java.util.List;
import org.quantlims.core.internal.check.Check;

/** The checks of addition series, in the order in which they run. */
public final class SeriesChecks {
    public static final List<Check> ALL = List.of(
            new SuspectInjectionCheck(),
            new AdditionSizeCheck(),
            new UnspikedCheck(),
            new VolumesCheck(),
            new UnknownVolumesCheck(),
            new CurvedResponseCheck(),
            new CommonCurvatureCheck(),
            new ScatterCheck(),
            new ReinjectionCheck(),
            new PassesCheck(),
            new IndependenceCheck(),
            new EstimatorsCheck(),
            new PairValuesCheck(),
            new RecoveryCheck(),
            new SlopeCheck(),
            new ParallelismCheck(),
            new NarrowerIntervalsCheck());

    private SeriesChecks() {}
}
