package org.quantlims.core.internal.flag;

import java.util.stream.Stream;

/** The releases whose rules differ. A record is verified under the rules of the one that made it. */
public enum Release {
    V1_0("1.0."),
    V1_1("1.1."),
    V1_2("1.2.");

    public static final Release CURRENT = V1_2;

    private final String versionPrefix;

    Release(String versionPrefix) {
        this.versionPrefix = versionPrefix;
    }

    /** Returns the rules of a version of Quant. One that is not known to be older has today's. */
    public static Release of(String version) {
        return Stream.of(values())
                .filter(release -> version.startsWith(release.versionPrefix))
                .findFirst()
                .orElse(CURRENT);
    }

    public boolean isBefore(Release other) {
        return compareTo(other) < 0;
    }
}
