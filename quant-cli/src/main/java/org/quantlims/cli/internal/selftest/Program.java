package org.quantlims.cli.internal.selftest;

import org.quantlims.cli.internal.console.Console;

/** The whole program, as a user calls it, but with no plugin folders. The self-test is one of its commands, and runs the others through this. */
public interface Program {
    /** Runs one command line, and returns its exit code. */
    int run(Console console, String... args);
}
