package org.quantlims.cli.internal.console;

import org.quantlims.api.result.Status;

/** The exit codes of every command. */
public final class ExitCode {
    public static final int DONE = 0;
    public static final int CHECK_FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int FAULT = 3;

    private ExitCode() {}

    public static int of(Status status) {
        return status == Status.FAILED ? CHECK_FAILED : DONE;
    }
}
