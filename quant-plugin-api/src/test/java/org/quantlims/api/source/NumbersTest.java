package org.quantlims.api.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    private static List<Double> column(String text, int column) {
        Source source = Source.of("t.csv", text.getBytes(StandardCharsets.UTF_8));
        return read(source, Numbers.of(source, source.rows(';'), 0, 1), column);
    }

    private static List<Double> read(Source source, Numbers numbers, int column) {
        List<Double> values = new ArrayList<>();
        source.rows(';').forEach(row -> values.add(numbers.read(row, column)));
        return values;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            12|12
            .5|0.5
            0,123|0.123
            1234,567|1234.567
            1 234,5|1234.5
            12\u00A0345|12345
            1'234'567.5|1234567.5
            1.234.567|1234567
            1,234,567|1234567
            1.234,5|1234.5
            123,456.5|123456.5
            6.14e+003|6140
            1,5E-3|0.0015
            −2|-2
            """)
    void readsANumberThatShowsItsMark(String text, double value) {
        assertThat(column(text, 0)).containsExactly(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"NaN", "Infinity", "1e999", "0x10", "1d", "1.2.3", "12 34", "1,23,4", ".", "-", "1e", "5%", "١٢"
            })
    void refusesWhatIsNoNumber(String text) {
        assertThatThrownBy(() -> column("1\n" + text, 0))
                .hasMessageContaining("t.csv, line 2, column 1: \"" + text + "\" is not a number");
    }

    @Test
    void theColumnDecidesBeforeTheFile() {
        assertThat(column("1,234;0.5\n2,5;1", 0)).containsExactly(1.234, 2.5);
        assertThat(column("1,234;0.5\n25;1", 0)).containsExactly(1234.0, 25.0);
    }

    @Test
    void anAmbiguousNumberNeedsTheOption() {
        assertThatThrownBy(() -> column("1,234\n2,345", 0)).hasMessageContaining("input.decimalMark");
        assertThatThrownBy(() -> column("1,234\n2,5\n2.5", 0)).hasMessageContaining("ambiguous");
        Source source = Source.of("t.csv", "1,234".getBytes(StandardCharsets.UTF_8));
        for (DecimalMark mark : DecimalMark.values()) {
            Source marked = source.withDecimalMark(mark);
            assertThat(read(marked, Numbers.of(marked, List.of()), 0))
                    .containsExactly(mark == DecimalMark.DOT ? 1234 : 1.234);
        }
    }

    @Test
    void noValueIsNeverZero() {
        assertThat(column(";1\nn.d.\nN/A", 0)).containsOnlyNulls().hasSize(3);
    }

    @Test
    void plainNumbersAgreeWithTheJdkToTheBit() {
        SplittableRandom random = new SplittableRandom(5);
        for (int i = 0; i < 100_000; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(1, 22), 0, 10).forEach(text::append);
            String dot = text.insert(random.nextInt(text.length() + 1), '.').toString();
            assertThat(NumberSyntax.parse(dot, DecimalMark.DOT)).isEqualTo(Double.parseDouble(dot));
            assertThat(NumberSyntax.parse(dot.replace('.', ','), DecimalMark.COMMA))
                    .isEqualTo(Double.parseDouble(dot));
        }
    }
}
