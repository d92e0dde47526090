package org.quantlims.core.internal.flag;

/** The releases whose rules differ. A record is verified under the rules of the one that made it. */
public enum Release {
    V1_0,
    V1_1;

    public static final Release CURRENT = V1_1;

    /** Returns the rules of a version of Quant. One that is not known to be older has today's. */
    public static Release of(String version) {
        return version.startsWith("1.0.") ? V1_0 : CURRENT;
    }

    public boolean isBefore(Release other) {
        return compareTo(other) < 0;
    }
}
