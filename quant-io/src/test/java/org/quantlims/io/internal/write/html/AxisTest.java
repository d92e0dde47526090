package org.quantlims.io.internal.write.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AxisTest {
    private static List<String> labels(Axis axis) {
        return axis.ticks().stream().map(axis::label).toList();
    }

    private static double read(String label) {
        return Double.parseDouble(label.replace('−', '-'));
    }

    @Test
    void ticksAreRound() {
        assertThat(labels(Axis.linear("", DoubleStream.of(-96, 250)))).containsExactly("−100", "0", "100", "200");
        assertThat(labels(Axis.linear("", DoubleStream.of(0, 0.6))))
                .containsExactly("0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6");
        assertThat(labels(Axis.linear("", DoubleStream.of(0, 1.5e-8)))).containsExactly("0", "5e-9", "1e-8", "1.5e-8");
        assertThat(labels(Axis.logarithmic("", 0.1, 1000))).containsExactly("0.1", "1", "10", "100", "1000");
    }

    @Test
    void anyRangeGetsAFewDistinctTrueLabels() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 2000; i++) {
            double scale = Math.pow(10, random.nextInt(-12, 12));
            double low = scale * random.nextDouble(-1, 1);
            double high = low + scale * Math.pow(10, random.nextDouble(-12, 1));
            Axis axis = i % 4 == 0
                    ? Axis.logarithmic("", scale, scale * Math.pow(10, random.nextDouble(1.4, 12)))
                    : Axis.linear("", DoubleStream.of(low, high));
            assertThat(labels(axis)).as("%s", axis).doesNotHaveDuplicates().hasSizeBetween(2, 8);
            for (BigDecimal tick : axis.ticks()) {
                assertThat(read(axis.label(tick))).isEqualTo(tick.doubleValue());
                assertThat(axis.share(tick.doubleValue())).isBetween(0.0, 1.0);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, -3, 1e6})
    void oneValueLiesMidway(double value) {
        assertThat(Axis.linear("", DoubleStream.of(value)).share(value)).isCloseTo(0.5, within(1e-9));
    }
}
