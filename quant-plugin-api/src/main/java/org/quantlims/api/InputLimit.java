package org.quantlims.api;

import org.quantlims.api.internal.Text;
import org.quantlims.api.text.Message;

/** The limits on input. Past one, Quant refuses at once and names it. */
public enum InputLimit {
    /** The size of a file, packed or unpacked. */
    FILE_BYTES(512L * 1024 * 1024),
    /** The rows of a batch. */
    ROWS(2_000_000),
    /** The injections of a standard-addition series. */
    SERIES_INJECTIONS(1_000),
    /** The columns of a row. */
    COLUMNS(100_000),
    /** The characters of a cell. */
    CELL_CHARACTERS(100_000),
    /** The depth of a JSON, YAML or XML document, or of folders. */
    NESTING(64);

    private final long max;

    InputLimit(long max) {
        this.max = max;
    }

    /** Returns the largest count that is allowed. */
    public long max() {
        return max;
    }

    /** Throws {@link #refusal} if the count is past this limit. */
    public void check(long count, String where) {
        if (count > max) {
            throw refusal(where);
        }
    }

    /** Returns the error that names this limit. */
    public QuantException refusal(String where) {
        return refusal(Message.of(where));
    }

    /** Returns the error that names this limit, at a place that has its words in several languages. */
    public QuantException refusal(Message where) {
        return QuantException.input(where, Text.of("limit." + name()));
    }
}
