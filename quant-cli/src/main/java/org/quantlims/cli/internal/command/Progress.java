package org.quantlims.cli.internal.command;

import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.console.Console;

/** One line on a terminal that says what a long run is doing. A short run shows nothing, and neither does a pipe. */
final class Progress implements AutoCloseable {
    private static final long QUIET_MILLIS = 1000;
    private static final String CLEAR = "\r\u001b[K";

    private final Console console;
    private final @Nullable Thread ticker;
    private volatile String step = "";

    Progress(Console console) {
        this.console = console;
        ticker = console.isTerminal() ? new Thread(this::tick, "progress") : null;
        if (ticker != null) {
            ticker.setDaemon(true);
            ticker.start();
        }
    }

    void step(String text) {
        step = text;
    }

    private void tick() {
        int seconds = 0;
        try {
            while (true) {
                Thread.sleep(QUIET_MILLIS);
                console.err()
                        .append(CLEAR)
                        .append(step)
                        .append("… ")
                        .append(String.valueOf(++seconds))
                        .append(" s")
                        .flush();
            }
        } catch (InterruptedException finished) {
            console.err().append(seconds > 0 ? CLEAR : "").flush();
        }
    }

    /** Clears the line before anything else is printed. */
    @Override
    public void close() {
        if (ticker != null) {
            ticker.interrupt();
            try {
                ticker.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
