package org.quantlims.api.batch;

/** What a peak can hold. Tables, sample sheets, {@code quant peaks} and the record all follow this list. */
public enum Column {
    /** The injection's name. */
    INJECTION("injection", Kind.TEXT, Scope.PEAK),
    /** The sample's name. */
    SAMPLE("sample", Kind.TEXT, Scope.SAMPLE),
    /** The analyte's name. */
    ANALYTE("analyte", Kind.TEXT, Scope.PEAK),
    /** The detector channel or transition. */
    CHANNEL("channel", Kind.TEXT, Scope.PEAK),
    /** What the injection is for. */
    ROLE("role", Kind.ROLE, Scope.SAMPLE),
    /** The amount added, or the nominal concentration. */
    CONC("conc", Kind.NOT_NEGATIVE, Scope.SAMPLE),
    /** The unit of the concentration. */
    UNIT("unit", Kind.TEXT, Scope.SAMPLE),
    /** The retention time in minutes. */
    RT("rt", Kind.NUMBER, Scope.PEAK),
    /** The area. */
    AREA("area", Kind.NUMBER, Scope.PEAK),
    /** The height. */
    HEIGHT("height", Kind.NUMBER, Scope.PEAK),
    /** The internal standard's area. */
    IS_AREA("is_area", Kind.NUMBER, Scope.PEAK),
    /** The internal standard's concentration. */
    IS_CONC("is_conc", Kind.POSITIVE, Scope.SAMPLE),
    /** The name of the analyte's internal standard. */
    INTERNAL_STANDARD("internalStandard", Kind.TEXT, Scope.PEAK),
    /** Whether the peak is an internal standard's. */
    IS_INTERNAL_STANDARD("isInternalStandard", Kind.YES_NO, Scope.PEAK),
    /** The factor by which the sample was diluted. */
    DILUTION("dilution", Kind.POSITIVE, Scope.SAMPLE),
    /** Why the row is to be left out. */
    EXCLUDE("exclude", Kind.TEXT, Scope.SAMPLE),
    /** The time of injection. */
    ACQUIRED("acquired", Kind.TIME, Scope.SAMPLE),
    /** The area of a confirming ion. */
    CONFIRM_AREA("confirm_area", Kind.NUMBER, Scope.PEAK),
    /** The data system's multiplier of the result. */
    MULTIPLIER("multiplier", Kind.POSITIVE, Scope.SAMPLE),
    /** The mass or volume of sample that was taken. */
    SAMPLE_AMOUNT("sample_amount", Kind.POSITIVE, Scope.SAMPLE),
    /** The volume that was injected. */
    INJECTION_VOLUME("injection_volume", Kind.POSITIVE, Scope.SAMPLE),
    /** The data system's own final amount. */
    VENDOR_CONC("vendor_conc", Kind.NUMBER, Scope.PEAK),
    /** The data system's mark on the peak, such as a manual integration. */
    VENDOR_FLAG("vendor_flag", Kind.TEXT, Scope.PEAK),
    /** The vial: rows of one sample and level that share it are re-injections. */
    PREP("prep", Kind.TEXT, Scope.SAMPLE),
    /** The volume of sample in a portion. */
    SAMPLE_VOLUME("sample_volume", Kind.POSITIVE, Scope.SAMPLE),
    /** The volume of solution that was added to a portion. */
    SPIKE_VOLUME("spike_volume", Kind.NOT_NEGATIVE, Scope.SAMPLE),
    /** The concentration of that solution. */
    SPIKE_CONC("spike_conc", Kind.NOT_NEGATIVE, Scope.SAMPLE),
    /** The volume that a portion was made up to. */
    FINAL_VOLUME("final_volume", Kind.POSITIVE, Scope.SAMPLE),
    /** The volume of the sample's extract. */
    EXTRACT_VOLUME("extract_volume", Kind.POSITIVE, Scope.SAMPLE),
    /** The name of a standard's or QC's level. */
    LEVEL("level", Kind.TEXT, Scope.SAMPLE),
    /** The plate or batch within the run. */
    BATCH("batch", Kind.TEXT, Scope.SAMPLE),
    /** The validation experiment that a QC or blank belongs to. */
    EXPERIMENT("experiment", Kind.TEXT, Scope.SAMPLE),
    /** The time at which the sample was collected. */
    COLLECTED("collected", Kind.TIME, Scope.SAMPLE),
    /** The patient's id in the LIMS. */
    PATIENT("patient", Kind.TEXT, Scope.SAMPLE),
    /** The order's number in the LIMS. */
    ORDER("order", Kind.TEXT, Scope.SAMPLE),
    /** The data system's amount of a standard or QC, in percent of the nominal value. */
    VENDOR_ACCURACY("vendor_accuracy", Kind.NUMBER, Scope.PEAK),
    /** The data system's curve: a value of {@code calibration.model} if one fits, or else its own word. */
    VENDOR_MODEL("vendor_model", Kind.TEXT, Scope.PEAK),
    /** The data system's weight: a value of {@code calibration.weight} if one fits, or else its own word. */
    VENDOR_WEIGHT("vendor_weight", Kind.TEXT, Scope.PEAK),
    /** The data system's second name for the sample, such as TargetLynx's ID. The method's {@code roles} can match it. */
    VENDOR_ID("vendor_id", Kind.TEXT, Scope.PEAK),
    /** The peak's tailing factor. */
    TAILING("tailing", Kind.NUMBER, Scope.PEAK),
    /** The peak's number of theoretical plates. */
    PLATES("plates", Kind.NUMBER, Scope.PEAK),
    /** The peak's resolution from its neighbour. */
    RESOLUTION("resolution", Kind.NUMBER, Scope.PEAK),
    /** The mass of one tablet or capsule of the lot, in mg unless its heading names a unit. */
    UNIT_MASS("unit_mass", Kind.POSITIVE, Scope.SAMPLE),
    /** The sample's water or loss on drying, in per cent. */
    SAMPLE_WATER("sample_water", Kind.NOT_NEGATIVE, Scope.SAMPLE),
    /** A heading for {@link #CONC} that also makes its row an addition. A peak holds nothing under it. */
    ADDED("added", Kind.NOT_NEGATIVE, Scope.SAMPLE);

    /** The values of a column. */
    public enum Kind {
        /** A {@code String} that is not empty. */
        TEXT,
        /** A {@link Role}. */
        ROLE,
        /** A {@code Boolean}. */
        YES_NO,
        /** A {@code LocalDateTime}. */
        TIME,
        /** A {@code Double}. */
        NUMBER,
        /** A {@code Double} from zero up. */
        NOT_NEGATIVE,
        /** A {@code Double} above zero. */
        POSITIVE
    }

    /** What a column speaks of. A sample sheet can say what was in the vial, but not what the detector saw. */
    private enum Scope {
        SAMPLE,
        PEAK
    }

    private final String key;
    private final Kind kind;
    private final Scope scope;

    Column(String key, Kind kind, Scope scope) {
        this.key = key;
        this.kind = kind;
        this.scope = scope;
    }

    /** Returns the name in tables and records. */
    public String key() {
        return key;
    }

    /** Returns what the column holds. */
    public Kind kind() {
        return kind;
    }

    /** Returns whether the column holds numbers. */
    public boolean isNumeric() {
        return kind == Kind.NUMBER || kind == Kind.NOT_NEGATIVE || kind == Kind.POSITIVE;
    }

    /** Returns whether a sample sheet can set the column. */
    public boolean isInSheets() {
        return scope == Scope.SAMPLE;
    }
}
