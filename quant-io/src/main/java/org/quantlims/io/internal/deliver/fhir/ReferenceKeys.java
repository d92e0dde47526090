package org.quantlims.io.internal.deliver.fhir;

/** The keys of an order's references, which the source of orders writes and the delivery reads. */
final class ReferenceKeys {
    /** The server that the others belong to. */
    static final String BASE = "fhir.base";

    static final String ORDER = "fhir.order";
    static final String SPECIMEN = "fhir.specimen";
    static final String SUBJECT = "fhir.subject";

    /** The time of collection as the server gave it. */
    static final String COLLECTED = "fhir.collected";

    private ReferenceKeys() {}
}
