package org.quantlims.internal.service.policy;

/** What the LIMS's orders mean for one result. */
public sealed interface OrderMatch {
    /** It goes with the patient, order and time of this specimen. */
    record Found(Specimen specimen) implements OrderMatch {}

    /** It has no order to go with. */
    record Missing(HoldReason reason, String words) implements OrderMatch {}
}
