package org.quantlims.cli.internal.console;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The program's two streams, as UTF-8 whatever the locale: results go to one, everything else to the other. */
public final class Console {
    private final OutputStream out;
    private final PrintWriter err;
    private final boolean terminal;

    public Console(OutputStream out, OutputStream err, boolean terminal) {
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
        this.terminal = terminal;
    }

    /** Returns standard output. It is flushed when the command ends. */
    public OutputStream out() {
        return out;
    }

    /** Writes text to standard output. */
    public void print(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    public PrintWriter err() {
        return err;
    }

    /** Returns whether a person watches standard error. */
    public boolean isTerminal() {
        return terminal;
    }
}
