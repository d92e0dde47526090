package org.quantlims.io.internal.write.words;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({
        "22.11234, 22.11",
        "5, 5.000",
        "0, 0",
        "-0.0, 0",
        "-0.00123456, -0.001235",
        "9.99996, 10.00",
        "9999.96, 10000",
        "120276.4, 120276",
        "0.00009999996, 0.0001000",
        "1.23456e-9, 1.235e-9",
        "2e23, 2.000e23"
    })
    void showsFourDigitsAndAllOfTheWholePart(double value, String text) {
        assertThat(Figures.DOT.of(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"2.001856, 0.00012, 2.00186", "10000000.2, 0.1, 10000000.20", "22.1123, 5, 22.11", "10, 1e-15, 10.00"})
    void showsTheDigitsThatANarrowSpreadCallsFor(double value, double spread, String text) {
        assertThat(Figures.DOT.beside(value, spread)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"0.30000000000000004, 0.3", "250, 250", "0, 0", "2.5e-9, 2.5e-9", "1e6, 1000000"})
    void showsATypedNumberAsTyped(double value, String text) {
        assertThat(Figures.DOT.given(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"0.98996, 0.98996", "0.99999374, 0.9999937", "1, 1.000"})
    void doesNotRoundR2UpToOneOrToItsBound(double r2, String text) {
        assertThat(Figures.DOT.r2(r2)).isEqualTo(text);
    }

    @Test
    void anyFigureReadsBackWithinItsFourthDigit() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 2000; i++) {
            double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-30, 30));
            assertThat(Double.parseDouble(Figures.DOT.of(value))).isCloseTo(value, withinPercentage(0.05));
        }
    }
}
