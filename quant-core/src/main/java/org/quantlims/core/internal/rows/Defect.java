package org.quantlims.core.internal.rows;

import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;

/** Why a row gives no response. */
public enum Defect {
    AMBIGUOUS(Finding.AMBIGUOUS_PEAK, "one of several peaks in its injection"),
    NEGATIVE(Finding.UNUSABLE_ROW, "negative response"),
    OTHER_RESPONSE(Finding.UNUSABLE_ROW, "lacks the response that the method names"),
    NO_CONC(Finding.UNUSABLE_ROW, "no concentration"),
    NO_PEAK(Finding.UNUSABLE_ROW, "no peak"),
    NO_INTERNAL_STANDARD(Finding.NO_INTERNAL_STANDARD, "no internal standard"),
    INTERNAL_STANDARD_ALONE(Finding.NO_INTERNAL_STANDARD, "the standards have no internal standard"),
    INTERNAL_CONC(Finding.NO_INTERNAL_STANDARD, "is_conc on only some rows");

    private final Finding failure;
    private final String forRecord;

    Defect(Finding failure, String forRecord) {
        this.failure = failure;
        this.forRecord = forRecord;
    }

    /** Fails the result that needs this row. */
    public void fail(Injection row, Flags flags) {
        report(failure, row, flags);
    }

    /** Goes on without this row, and warns of it. */
    public void leaveOut(Injection row, Flags flags) {
        report(Finding.ROW_LEFT_OUT, row, flags);
    }

    private void report(Finding finding, Injection row, Flags flags) {
        row.leaveOut(forRecord);
        flags.add(finding, flags.messages().place(row.peak()), flags.messages().text("defect." + name()));
    }
}
