package org.quantlims.cli.internal.labkey;

import org.quantlims.api.QuantException;

/** A fault in one run property, which LabKey shows beside that field. */
final class PropertyError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String property;

    PropertyError(String property, QuantException cause) {
        super(cause.getMessage(), cause);
        this.property = property;
    }

    String property() {
        return property;
    }
}
