package org.quantlims.api.validation;

/** The guideline whose experiments a validation is expected to show. */
public enum Guideline {
    /** ICH M10, for chromatography. */
    M10,
    /** No guideline, so that nothing is listed as missing. */
    NONE
}
