package org.quantlims.cli.internal.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;

class WindowsArgumentsTest {
    /** The first six are the examples in Microsoft's "Parsing C command-line arguments". */
    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            "a b c" d e        → a b c|d|e
            "ab\\"c" "\\\\" d  → ab"c|\\|d
            a\\\\\\b d"e f"g h → a\\\\\\b|de fg|h
            a\\\\\\"b c d      → a\\"b|c|d
            a\\\\\\\\"b c" d e → a\\\\b c|d|e
            a"b"" c d          → ab" c d
            "" "почему?"       → |почему?
            """)
    void theTypedLineIsSplitAsWindowsDoes(String typed, String arguments) {
        assertThat(String.join("|", WindowsArguments.mend(List.of(), "", "я " + typed)))
                .isEqualTo("я|" + arguments);
    }

    @Test
    void wildcardsOutsideQuotationMarksStandForFiles(@TempDir Path folder) throws IOException {
        for (String name : List.of("b[1].csv", "a[1].csv", "a1.csv")) {
            Files.createFile(folder.resolve(name));
        }
        String in = folder + "/";
        assertThat(WindowsArguments.mend(List.of(), "", "я \"%s\"*[1].csv \"%<s*.csv\" \"%<s\"z*".formatted(in)))
                .containsExactly("я", in + "a[1].csv", in + "b[1].csv", in + "*.csv", in + "z*");
    }

    @Test
    void plainArgumentsStayAsJavaReadThem() {
        List<String> given = List.of("run", "a1.csv");
        assertThat(WindowsArguments.mend(given, "quant.jar run a?.csv", "run a?.csv"))
                .isEqualTo(given);
        assertThat(WindowsArguments.mend(given, "quant.jar run *.csv", null)).isEqualTo(given);
        assertThat(WindowsArguments.mend(List.of("why?"), "quant.jar why?", null))
                .containsExactly("why?");
    }

    @ParameterizedTest
    @CsvSource({"?????.csv, other.csv", "?????.csv, ?????.csv", "?1.csv, b1.csv"})
    void lostLettersAreRefused(String received, String given) {
        assertThatThrownBy(() -> WindowsArguments.mend(List.of("run", given), "quant.jar run " + received, null))
                .hasMessageContaining("quant.cmd");
    }

    @ParameterizedTest
    @CsvSource({"run, a*b, no file matches", "verify, ab, cannot be the name of a file"})
    void aNameThatIsNoPathIsBadInput(String command, String name, String message) {
        // Only NUL makes a path invalid on every system.
        Cli cli = Cli.run(command, name + "\0.csv");
        assertThat(cli.err()).contains(message);
        assertThat(cli.exit()).isEqualTo(2);
    }
}
