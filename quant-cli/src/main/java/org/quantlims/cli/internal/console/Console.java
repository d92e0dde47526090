package org.quantlims.cli.internal.console;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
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

    /** Returns the streams of this process. Whatever a plugin or a library prints goes to standard error from now on. */
    public static Console ofProcess() {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        WindowsConsole window = WindowsConsole.find();
        if (window != null) {
            out = window.adapt("stdout", out);
            err = window.adapt("stderr", err);
            System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
        }
        System.setOut(System.err);
        return new Console(out, err, Boolean.getBoolean("quant.terminal"));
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
