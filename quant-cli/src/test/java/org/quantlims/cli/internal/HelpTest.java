package org.quantlims.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.console.Console;

class HelpTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  +[A-Z]");

    @Test
    void everyCommandIsInExactlyOneGroup() {
        Console silent = new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);
        String help = Cli.run("--help").out();

        assertThat(commands(help.substring(0, help.indexOf("For analysts:")))).isEmpty();
        assertThat(commands(help))
                .containsExactlyInAnyOrderElementsOf(
                        Main.commandLine(silent).getSubcommands().keySet());
    }

    @Test
    void theAnalystsCommandsComeFirst() {
        assertThat(Cli.run("--help").out())
                .containsSubsequence(
                        "For analysts:",
                        "  open ",
                        "  run ",
                        "For reviewers:",
                        "  verify ",
                        "For administrators:",
                        "  doctor ",
                        "For developers",
                        "  plugins ");
    }

    @Test
    void aCommandsOwnCommandsAreListedWithoutGroups() {
        String help = Cli.run("--verbose", "users", "--help").out();

        assertThat(help).contains("Commands:").doesNotContain("For analysts");
        assertThat(commands(help)).contains("add", "remove");
    }

    private static List<String> commands(String help) {
        return COMMAND.matcher(help).results().map(found -> found.group(1)).toList();
    }
}
