package org.quantlims.internal.service.policy;

/** One revision of one batch. Of two results, that of the later batch is the newer; within a batch, that of the later revision. */
public record Version(long batch, int revision) implements Comparable<Version> {
    /** Earlier than every batch. */
    public static final Version NONE = new Version(0, 0);

    @Override
    public int compareTo(Version other) {
        return batch == other.batch ? Integer.compare(revision, other.revision) : Long.compare(batch, other.batch);
    }

    public boolean isAfter(Version other) {
        return compareTo(other) > 0;
    }

    public boolean isBefore(Version other) {
        return compareTo(other) < 0;
    }
}
