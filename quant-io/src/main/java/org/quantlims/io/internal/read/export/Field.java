package org.quantlims.io.internal.read.export;

/** What a column of an export can say about a peak. */
public enum Field {
    /** The retention time in minutes. */
    RT(Use.MEASURED),
    AREA(Use.MEASURED),
    HEIGHT(Use.MEASURED),
    /** The concentration entered for a standard or QC. */
    NOMINAL(Use.MEASURED),
    IS_AREA(Use.MEASURED),
    IS_CONC(Use.MEASURED),
    DILUTION(Use.MEASURED),
    /** The vendor's word for the kind of sample. */
    TYPE(Use.TEXT),
    /** The unit of the nominal concentration. */
    UNIT(Use.TEXT),
    /** The vendor's final amount, which is kept for comparison and is never a nominal value. */
    AMOUNT(Use.INFORMATIVE),
    /** The vendor's amount before its dilution and multiplier. */
    VIAL_AMOUNT(Use.INFORMATIVE),
    /** The unit of the vendor's amount, in a format whose nominal values come from a sheet and may have another. */
    AMOUNT_UNIT(Use.TEXT),
    /** The amount in percent of the nominal value. */
    ACCURACY(Use.INFORMATIVE),
    /** The accuracy less 100. */
    DEVIATION(Use.INFORMATIVE),
    /** The area over that of the internal standard. */
    RESPONSE_RATIO(Use.INFORMATIVE),
    CONFIRM_AREA(Use.INFORMATIVE),
    /** The confirming ion's area in percent of the peak's. */
    CONFIRM_PERCENT(Use.INFORMATIVE),
    /** The peak's area over the confirming ion's. */
    OVER_CONFIRM(Use.INFORMATIVE),
    MULTIPLIER(Use.INFORMATIVE),
    SAMPLE_AMOUNT(Use.INFORMATIVE),
    INJECTION_VOLUME(Use.INFORMATIVE),
    /** The tailing factor at 5 % of the height. Other measures of asymmetry do not compare with its limit. */
    TAILING(Use.INFORMATIVE),
    PLATES(Use.INFORMATIVE),
    RESOLUTION(Use.INFORMATIVE),
    LEVEL(Use.TEXT),
    BATCH(Use.TEXT),
    /** The date of injection, with its time unless that is under {@link #CLOCK}. */
    ACQUIRED(Use.TEXT),
    CLOCK(Use.TEXT),
    MODEL(Use.TEXT),
    /** What the vendor's curve does with the origin. */
    ORIGIN(Use.TEXT),
    WEIGHT(Use.TEXT);

    enum Use {
        /** A number that results are computed from. A cell that holds none refuses the file. */
        MEASURED,
        /** A number that vendors replace by words of their own, such as "No Root", which count as no value. */
        INFORMATIVE,
        TEXT
    }

    final Use use;

    Field(Use use) {
        this.use = use;
    }
}
