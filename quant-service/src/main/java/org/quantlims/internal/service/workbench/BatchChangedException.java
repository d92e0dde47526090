package org.quantlims.internal.service.workbench;

/** Says that a batch is no longer as it was shown to the person who acts on it. Nothing was done. */
public final class BatchChangedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BatchChangedException() {
        super("The batch has changed since it was shown");
    }
}
