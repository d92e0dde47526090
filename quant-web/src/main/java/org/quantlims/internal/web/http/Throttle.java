package org.quantlims.internal.web.http;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.disk.Disk;

/**
 * Slows the guessing of a password: from the third failure in a row, the wait doubles. Failures count for one name at one
 * network address, so that nobody can keep a user at another machine waiting. Not thread-safe.
 */
final class Throttle {
    private static final int FREE_FAILURES = 2;
    private static final long LONGEST_SECONDS = 300;
    private static final int MOST_NAMES = 10_000;

    private final Clock clock;

    /** Unknown names count too, or the wait would tell who exists. The name that failed longest ago is first. */
    private final Map<String, Failures> byName = new LinkedHashMap<>();

    private record Failures(int count, Instant last) {}

    Throttle(Clock clock) {
        this.clock = clock;
    }

    long secondsToWait(String name, String from) {
        Failures failures = byName.get(key(name, from));
        if (failures == null || failures.count() <= FREE_FAILURES) {
            return 0;
        }
        long wait = (long) Math.min(LONGEST_SECONDS, Math.pow(2, failures.count() - FREE_FAILURES));
        return Math.max(
                0,
                wait - Duration.between(failures.last(), clock.instant()).abs().toSeconds());
    }

    void fail(String name, String from) {
        Failures before = byName.remove(key(name, from));
        byName.put(key(name, from), new Failures(before == null ? 1 : before.count() + 1, clock.instant()));
        if (byName.size() > MOST_NAMES) {
            byName.remove(byName.keySet().iterator().next());
        }
    }

    void forget(String name, String from) {
        byName.remove(key(name, from));
    }

    private static String key(String name, String from) {
        return Disk.sha256(from + " " + Accounts.key(name));
    }
}
