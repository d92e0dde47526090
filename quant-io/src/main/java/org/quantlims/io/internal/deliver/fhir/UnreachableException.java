package org.quantlims.io.internal.deliver.fhir;

import java.io.IOException;

/** The server is not there, or lets no request in. It has stored nothing, and no result is at fault. */
final class UnreachableException extends IOException {
    private static final long serialVersionUID = 1;

    UnreachableException(String message) {
        super(message);
    }
}
