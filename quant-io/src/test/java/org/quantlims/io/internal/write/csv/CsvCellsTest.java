package org.quantlims.io.internal.write.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvCellsTest {
    @ParameterizedTest
    @CsvSource({"1,1", "-0.0,0", "-2.5,-2.5", "1e-7,0.0000001", "2e23,200000000000000000000000", "3e9,3000000000"})
    void numbersArePlainDecimals(double value, String cell) {
        assertThat(CsvCells.number(value)).isEqualTo(cell);
    }

    @Test
    void everyNumberReadsBackExactly() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 10_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
            assertThat(CsvCells.number(value)).doesNotContain("E");
            assertThat(Double.parseDouble(CsvCells.number(value))).isEqualTo(value);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "=1+2|'=1+2",
                "+A1|'+A1",
                "-1+2|'-1+2",
                "@SUM(A1)|'@SUM(A1)",
                "` =1`|`' =1`",
                "`\t=1`|\"\t'=1\"",
                "a;=1|\"a;'=1\"",
                "=A(\"x\",1)|\"'=A(\"\"x\"\",1)\"",
                "2,4-D|\"2,4-D\"",
                "-0.25|-0.25",
                "<0.05|<0.05",
                "<b>x</b>|<b>x</b>",
                "22.1 ± 1.2|22.1 ± 1.2"
            })
    void textStaysText(String text, String cell) {
        assertThat(CsvCells.text(text)).isEqualTo(cell);
    }
}
