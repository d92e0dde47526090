package org.quantlims.core.internal.check.batch;

import java.util.List;
import org.quantlims.core.internal.check.Check;

/** The checks of any result, which run last, in the order in which they run. */
public final class BatchChecks {
    public static final List<Check> ALL = List.of(
            new InternalStandardLostCheck(),
            new InternalStandardOffCheck(),
            new InternalStandardShiftCheck(),
            new InternalStandardUnusedCheck(),
            new RetentionWindowCheck(),
            new RetentionShiftCheck(),
            new IonRatioCheck(),
            new PeakShapeCheck(),
            new FirstReleaseBlankCheck(),
            new BlankCheck(),
            new CarryOverCheck(),
            new DriftCheck(),
            new IntervalWidthCheck(),
            new AgreementCheck(),
            new VendorAmountCheck(),
            new VendorMarkCheck(),
            new DuplicateRowCheck(),
            new DilutionCheck(),
            new FactorCheck(),
            new DriedBasisCheck(),
            new BlankSubtractionCheck(),
            new ReaderWarningCheck(),
            new SharedNameCheck(),
            new AnalyteSpellingCheck(),
            new UncertaintyCheck(),
            new SpecificationCheck());

    private BatchChecks() {}
}
