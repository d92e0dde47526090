package org.quantlims.core.internal.sequence;

import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;

/** Why a row gives no response. */
public enum Defect {
    AMBIGUOUS(Finding.failure("AMBIGUOUS_PEAK", Release.V1_0), "one of several peaks in its injection"),
    NEGATIVE(Finding.failure("UNUSABLE_ROW", Release.V1_0), "negative response"),
    OTHER_RESPONSE(Finding.failure("UNUSABLE_ROW", Release.V1_0), "lacks the response that the method names"),
    NO_CONC(Finding.failure("UNUSABLE_ROW", Release.V1_0), "no concentration"),
    NO_PEAK(Finding.failure("UNUSABLE_ROW", Release.V1_0), "no peak"),
    NO_INTERNAL_STANDARD(Finding.failure("NO_INTERNAL_STANDARD", Release.V1_0), "no internal standard"),
    NO_INJECTION_VOLUME(Finding.failure("UNUSABLE_ROW", Release.V1_0), "no injection volume"),
    INTERNAL_STANDARD_LOST(Finding.failure("INTERNAL_STANDARD_LOST", Release.V1_0), "internal standard lost"),
    INTERNAL_STANDARD_ALONE(
            Finding.failure("NO_INTERNAL_STANDARD", Release.V1_0), "the standards have no internal standard"),
    INTERNAL_CONC(Finding.failure("NO_INTERNAL_STANDARD", Release.V1_0), "is_conc on only some rows");

    @SuppressWarnings("ImmutableEnumChecker") // A record of a text and two enums.
    private final Finding failure;

    private final String forRecord;

    Defect(Finding failure, String forRecord) {
        this.failure = failure;
        this.forRecord = forRecord;
    }

    /** Fails the result that needs this row. */
    public void fail(Measurement row, Flags flags) {
        report(failure, row, flags);
    }

    /** Goes on without this row, and warns of it. */
    public void leaveOut(Measurement row, Flags flags) {
        report(Finding.warning("ROW_LEFT_OUT", Release.V1_0), row, flags);
    }

    /** Goes on without this row, of which another flag warns. */
    public void leaveOutWithNote(Measurement row, Flags flags) {
        report(Finding.note("ROW_LEFT_OUT", Release.V1_2), row, flags);
    }

    /** Goes on without this row, and only records why. */
    public void leaveOutWithoutFlag(Measurement row) {
        row.leaveOut(forRecord);
    }

    private void report(Finding finding, Measurement row, Flags flags) {
        row.leaveOut(forRecord);
        flags.add(finding, Text.place(row.peak()), Text.of("defect." + name(), row.defectFigures()));
    }
}
