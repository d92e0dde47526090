package org.quantlims.api;

/** The limits on input. Past one, Quant refuses at once and names it. */
public enum InputLimit {
    /** The size of a file, packed or unpacked. */
    FILE_BYTES(512L * 1024 * 1024, "512 MB a file", "Split the batch, or export it without the traces"),
    /** The rows of a batch. */
    ROWS(2_000_000, "2,000,000 rows a batch", "Split the batch"),
    /** The injections of a standard-addition series. */
    SERIES_INJECTIONS(1_000, "1,000 injections a series", "Check that the sample column tells the series apart"),
    /** The columns of a row. */
    COLUMNS(100_000, "100,000 columns", "Check that the file is a peak table"),
    /** The characters of a cell. */
    CELL_CHARACTERS(100_000, "100,000 characters a cell", "Look for a quotation mark that is never closed"),
    /** The depth of a JSON, YAML or XML document, or of folders. */
    NESTING(64, "64 levels of nesting", "Check that it is the right file");

    private final long max;
    private final String words;
    private final String remedy;

    InputLimit(long max, String words, String remedy) {
        this.max = max;
        this.words = words;
        this.remedy = remedy;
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
        return QuantException.input(where, "past the limit of " + words, remedy);
    }
}
