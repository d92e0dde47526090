package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;

/** What QCs and replicates say of a curve, and how its flags name an injection. */
class CurveChecksTest {
    private static Rows fourLevels() {
        return new Rows()
                .standards(of(10, 20, 50, 100), 10050, 19900, 50200, 99800)
                .unknown("s", 40000.0);
    }

    private static Rows qc(Rows rows, String name, double conc, Double area) {
        return rows.add(Role.QC, name, (Double) conc, area);
    }

    private static List<Flag> doubts(Result result) {
        return result.flags().stream()
                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                .toList();
    }

    @Test
    void goodQcsAtTwoLevelsWithinTheRangeVouchForFewLevels() {
        assertThat(doubts(qc(qc(fourLevels(), "low", 15, 15100.0), "high", 80, 79000.0)
                        .result()))
                .isEmpty();
        assertThat(doubts(fourLevels().result("calibration.minLevels", 4))).isEmpty();
        for (Rows rows : List.of(
                qc(qc(fourLevels(), "low", 15, 15100.0), "again", 15, 15000.0),
                qc(qc(fourLevels(), "low", 15, 15100.0), "beyond", 150, 151000.0),
                qc(qc(fourLevels(), "low", 15, 15100.0), "off", 80, 60000.0))) {
            assertThat(codes(doubts(rows.result()))).contains("FEW_LEVELS");
        }
    }

    @Test
    void qcsOfAnotherMixAreOneWarningUntilTheMethodNamesItsOwn() {
        Rows rows = new Rows().curve().unknown("s", 40000.0);
        qc(qc(qc(rows, "QC-1", 80, 80100.0), "MIXB-1", 60, null), "MIXB-2", 60, null);
        assertThat(doubts(rows.result())).singleElement().satisfies(flag -> {
            assertThat(flag.code()).isEqualTo("QC_OUT_OF_RANGE");
            assertThat(flag.message()).contains("MIXB-1", "qcs");
        });
        assertThat(doubts(rows.result("analytes.a.qcs", "qc-*"))).isEmpty();
        assertThat(codes(doubts(rows.result("analytes.a.qcs", "QK*")))).containsExactly("NO_QC");
    }

    @Test
    void onlyASampleNextToAQcThatIsFarOffMayBeSwapped() {
        Rows rows = new Rows().curve().unknown("far", 30500.0).unknown("before", 29000.0);
        qc(rows, "off", 30, 90000.0).unknown("after", 60000.0);
        qc(rows, "good", 60, 61000.0);
        qc(rows, "diluted", 1000, null).last(peak -> peak.dilution(10.0)).unknown("last", 101000.0);
        assertThat(rows.run().results())
                .filteredOn(result -> codes(result.flags()).contains("POSSIBLE_SWAP"))
                .extracting(Result::sample)
                .containsExactly("before", "last");
    }

    /** Each level has the error of its preparation, and each injection its own. A bend must not count as the former. */
    @ParameterizedTest
    @CsvSource({"0.03, 0.003, 0, 90, 100", "0, 0.03, 0, 0, 2", "0, 0.01, 0.0005, 0, 2"})
    void reinjectedStandardsAreFound(double ofVial, double ofInjection, double bend, double least, double most) {
        Random random = new Random(23);
        Rows rows = new Rows();
        for (int trial = 0; trial < 1000; trial++) {
            rows.analyte("a" + trial);
            for (double x : of(1, 2, 5, 10, 25, 50, 100, 200)) {
                double vial = 1000 * x * (1 - bend * x) * (1 + ofVial * random.nextGaussian());
                rows.standards(
                        of(x, x, x),
                        random.doubles(3)
                                .map(any -> vial * (1 + ofInjection * random.nextGaussian()))
                                .toArray());
            }
        }
        double percent = rows.run().calibrations().stream()
                        .filter(curve -> codes(curve.flags()).contains("REPLICATES_NOT_INDEPENDENT"))
                        .count()
                / 10.0;
        System.out.printf(Locale.ROOT, "| %s | %s | %s | %.1f |%n", ofVial, ofInjection, bend, percent);
        assertThat(percent).isBetween(least, most);
    }

    @Test
    void theWorstStandardIsNamedEvenIfTheCurveCannotReadIt() {
        Rows rows = new Rows()
                .standards(of(1, 3, 5, 7, 8, 8, 8), 19, 51, 75, 91, 96, 96, 96)
                .add(Role.STANDARD, "Cal B", (Double) 8.0, (Double) 115.0);
        assertThat(rows.calibration("calibration.model", "quadratic").flags())
                .filteredOn(flag -> flag.code().equals("POOR_BACK_CALCULATION"))
                .singleElement()
                .satisfies(flag -> assertThat(flag.message())
                        .contains("Cal B", "cannot be read back")
                        .doesNotContain("∞"));
    }
}
