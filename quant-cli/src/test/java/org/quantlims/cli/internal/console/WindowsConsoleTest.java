package org.quantlims.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsConsoleTest {
    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
    private final List<Integer> switches = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"cp866, Да, 84a0", "cp437, ±µ, f1e6", "cp1252, ±µ, b1b5"})
    void textThatFitsIsWrittenInTheCodePageHoweverItIsCut(String page, String text, String bytes) throws IOException {
        WindowsConsole window = new WindowsConsole(page, switches::add);
        OutputStream out = window.new Converter(shown);
        for (byte one : text.getBytes(UTF_8)) {
            out.write(one);
        }
        window.restore();
        assertThat(HexFormat.of().formatHex(shown.toByteArray())).isEqualTo(bytes);
        assertThat(switches).isEmpty();
    }

    @Test
    void otherTextSwitchesTheWindowOnceAndBack() throws IOException {
        WindowsConsole window = new WindowsConsole("cp866", switches::add);
        OutputStream out = window.new Converter(shown);
        out.write("5 ± 1 ".getBytes(UTF_8));
        out.write("Да µ".getBytes(UTF_8));
        window.restore();
        assertThat(shown.toString(UTF_8)).isEqualTo("5 ± 1 Да µ");
        assertThat(switches).containsExactly(65_001, 866);
    }

    @Test
    void aWindowThatCannotBeSwitchedGetsStandIns() throws IOException {
        new WindowsConsole("cp866", page -> false).new Converter(shown).write("Да ≤ 5 ± 1 µg".getBytes(UTF_8));
        assertThat(shown.toString("cp866")).isEqualTo("Да <= 5 +/- 1 ug");
    }

    @ParameterizedTest
    @CsvSource({
        "sun.stdout.encoding, cp866, cp866",
        "sun.stderr.encoding, cp866,",
        "stdout.encoding, cp1252, cp1252",
        "stdout.encoding, Cp1252,",
        "stdout.encoding, UTF-8,",
        "sun.stdout.encoding, cp0,"
    })
    void onlyAConsoleHasACodePage(String key, String value, String page) {
        Properties system = new Properties();
        system.setProperty(key, value);
        assertThat(WindowsConsole.codePage("stdout", system)).isEqualTo(page);
    }
}
