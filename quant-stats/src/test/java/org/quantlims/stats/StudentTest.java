package org.quantlims.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudentTest {
    /** SciPy 1.10.1, by solving stdtr. The last four lie in the range of the series in 1/ν. */
    @ParameterizedTest
    @CsvSource({
        "0.025, 1, 12.706204736174708",
        "0.025, 4, 2.7764451051977947",
        "0.025, 7.3, 2.3450667365477034",
        "0.005, 30, 2.7499956535672254",
        "0.4, 2, 0.28867513459481275",
        "0.6, 2, -0.28867513459481275",
        "1e-09, 3, 1033.109674503809",
        "0.025, 1000, 1.962339080826408",
        "0.025, Infinity, 1.9599639845400545",
        "0.025, 1e17, 1.9599639845400545",
        "0.025, 1001, 1.9623367052808796",
        "5e-08, 6000, 5.3332502638502515",
        "5e-08, 499498, 5.326802199566854",
        "1e-15, 20000, 7.94770917532995"
    })
    void quantilesAndTailsAgreeWithSciPy(double p, double df, double t) {
        assertThat(Student.upper(p, df)).isCloseTo(t, withinPercentage(1e-8));
        assertThat(Student.tail(t, df)).isCloseTo(p, withinPercentage(1e-6));
    }

    @Test
    void theIntervalOfAMean() {
        // Mean 3 and SD √2.5, so the half-width is t(4)/√2.
        Range interval = Student.interval(Moments.of(1, 2, 3, 4, 5), 0.95);
        assertThat(interval.high()).isCloseTo(3 + 2.7764451051977947 / Math.sqrt(2), within(1e-12));
        assertThat(interval.low()).isCloseTo(3 - 2.7764451051977947 / Math.sqrt(2), within(1e-12));
    }

    @Test
    void refusesWhatTheFormulaDoesNotCover() {
        assertThatThrownBy(() -> Student.interval(Moments.of(1), 0.95)).hasMessageContaining("degrees of freedom");
        assertThatThrownBy(() -> Student.twoSided(95, 3)).hasMessageContaining("95");
        assertThatThrownBy(() -> Moments.of(1, Double.NaN)).hasMessageContaining("NaN");
    }

    @Test
    void effectiveDegreesOfFreedomOfTheGumExample() {
        // GUM G.4.1: 0.25, 0.57 and 0.82 % with 9, 4 and 14 degrees of freedom give 1.03 % and 19.0.
        WelchSatterthwaite sum =
                WelchSatterthwaite.EMPTY.plus(0.25, 9).plus(0.57, 4).plus(0.82, 14);
        assertThat(sum.sd()).isCloseTo(1.03, within(0.005));
        assertThat(sum.degreesOfFreedom()).isCloseTo(19.0, within(0.05));
        assertThat(WelchSatterthwaite.EMPTY.plus(1, Double.POSITIVE_INFINITY).degreesOfFreedom())
                .isInfinite();
    }
}
