package org.quantlims.api.batch;

/**
 * A file that went into a batch.
 *
 * @param name its name, as the peaks give it
 * @param sha256 the hash of its bytes, in hexadecimal
 * @param reader the id of the reader, or {@code sample-sheet} or {@code method}
 * @param readerVersion the version of the reader's plugin
 */
public record InputFile(String name, String sha256, String reader, String readerVersion) {
    /** The {@link #reader} of a sample sheet, whichever plugin read it. */
    public static final String SHEET = "sample-sheet";
}
