package org.quantlims.internal.service.time;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The wait before the next try: one second, doubled after each failure up to a limit. */
public final class Backoff {
    private final long longest;
    private long wait;
    private long failedAt;

    public Backoff(Duration longest) {
        this.longest = longest.toNanos();
    }

    /** Starts the next wait, and returns its length. */
    public Duration fail() {
        wait = Math.min(longest, wait == 0 ? TimeUnit.SECONDS.toNanos(1) : 2 * wait);
        failedAt = System.nanoTime();
        return Duration.ofNanos(wait);
    }

    public void reset() {
        wait = 0;
    }

    public boolean due() {
        return wait == 0 || System.nanoTime() - failedAt >= wait;
    }

    public boolean hasFailed() {
        return wait > 0;
    }
}
