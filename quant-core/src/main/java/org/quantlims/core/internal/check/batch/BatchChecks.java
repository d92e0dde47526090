package org.quantlims.core.internal.check.batch;

import java.util.List;
import org.quantlims.core.internal.check.Check;

/** The checks of any result, which run last, in the order in which they run. */
public final class BatchChecks {
    public static final List<Check> ALL = List.of(
            new RetentionWindowCheck(),
            new BlankCheck(),
            new FactorCheck(),
            new BlankSubtractionCheck(),
            new ReaderWarningCheck(),
            new UncertaintyCheck());

    private BatchChecks() {}
}
