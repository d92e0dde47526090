package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;

/** Factors, result units, blanks and sums, on an exact curve of 1000 counts for each ng/mL. */
class AmountsTest {
    private static Rows curve(Rows rows, String analyte) {
        return rows.analyte(analyte).standards(of(1, 5, 10, 50, 100, 200), 1e3, 5e3, 1e4, 5e4, 1e5, 2e5);
    }

    private static Rows sample() {
        return curve(new Rows(), "a").unknown("s", 2e4).all(peak -> peak.unit("ng/mL"));
    }

    private static Rows weighed(String unit) {
        return sample().last(peak -> peak.set(Column.SAMPLE_AMOUNT, 500.0)
                .set(Column.EXTRACT_VOLUME, 2.0)
                .dilution(5.0)
                .units(Map.of(Column.SAMPLE_AMOUNT, unit, Column.EXTRACT_VOLUME, "mL")));
    }

    @ParameterizedTest
    @CsvSource({"nmol/L, 55.1785", "ug/dL, 2", "мкг/л, 20", "pM, 55178.5", "ng/ml, 20"})
    void aResultUnitConverts(String unit, double expected) {
        Result result = sample().result("resultUnit", unit, "molarMass", 362.46);
        assertThat(result.value()).isCloseTo(expected, withinPercentage(1e-3));
        assertThat(result.unit()).isEqualTo(unit);
    }

    @Test
    void aSampleAmountIsAppliedOnce() {
        // 20 ng/mL × 5 × 2 mL / 0.5 g
        Result result = weighed("mg").result("resultUnit", "ug/kg", "factors", "sample_amount");
        assertThat(result.value()).isCloseTo(400, withinPercentage(1e-6));
        assertThat(weighed("uL").result("resultUnit", "ng/mL").value()).isCloseTo(400, withinPercentage(1e-6));
        assertThat(codes(sample().result("resultUnit", "ug/kg").flags())).contains("NO_SAMPLE_AMOUNT");
    }

    @Test
    void whatDoesNotConvertIsRefused() {
        assertThatThrownBy(() -> sample().run("resultUnit", "nmol/L")).hasMessageContaining("molarMass");
        assertThatThrownBy(() -> sample().run("resultUnit", "ppm")).hasMessageContaining("does not convert");
        assertThatThrownBy(() -> weighed("mL").run("resultUnit", "ug/kg")).hasMessageContaining("must be a mass");
    }

    @ParameterizedTest
    @CsvSource({"MULTIPLIER, 80", "SAMPLE_AMOUNT, 5", "INJECTION_VOLUME, 5"})
    void aFactorIsFlaggedUntilItIsAppliedOrIgnored(Column column, double expected) {
        Rows rows = sample().all(peak -> peak.set(column, 1.0)).last(peak -> peak.set(column, 4.0));
        assertThat(codes(rows.result().flags())).contains("FACTOR_NOT_APPLIED");
        assertThat(rows.result("factors", List.of()).status()).isEqualTo(Status.OK);
        Result applied = rows.result("factors", column.key());
        assertThat(applied.value()).isCloseTo(expected, withinPercentage(1e-6));
        assertThat(applied.status()).isEqualTo(Status.OK);
    }

    @Test
    void blanksGoOffWithTheirUncertainty() {
        Rows rows = sample().add(Role.BLANK, "b1", null, 1900.0)
                .add(Role.BLANK, "b2", null, 2000.0)
                .add(Role.BLANK, "b3", null, 2100.0);
        Result result = rows.result("blanks", "subtract");
        assertThat(result.value()).isCloseTo(18, withinPercentage(1e-6));
        // t(2) × 0.1 × √(1 + 1/3)
        assertThat(result.interval().high() - 18).isCloseTo(0.496828, withinPercentage(0.01));
        assertThat(codes(sample().result("blanks", "subtract").flags())).contains("NO_BLANK");
    }

    @Test
    void aBackgroundThatTheStandardsShareIsNotTakenOffTwiceUnseen() {
        Rows rows = new Rows()
                .standards(of(1, 5, 10, 50, 100), 3e3, 7e3, 12e3, 52e3, 102e3)
                .unknown("s", 22e3)
                .add(Role.BLANK, "b", null, 2e3);
        assertThat(codes(rows.result("blanks", "subtract").flags())).contains("BLANK_SUBTRACTED_TWICE");
    }

    @ParameterizedTest
    @CsvSource({"2e4, 3e4, 50", "2e4, , 20", ", , <2", "2e4, 9e5, >220", "2e4, -5, "})
    void aSumFollowsItsParts(Double cis, Double trans, String reported) {
        Rows rows = curve(curve(new Rows(), "cis").unknown("s", new Double[] {cis}), "trans")
                .unknown("s", new Double[] {trans});
        Result sum = rows.run("sums", List.of(Map.of("name", "total", "of", List.of("cis", "Trans"))))
                .results()
                .get(2);
        assertThat(sum.reported()).isEqualTo(reported);
    }

    @ParameterizedTest
    @CsvSource({"true, 0.5", "false, 0.360555"})
    void aSharedComponentActsOnTheWholeSum(boolean shared, double combined) {
        Rows rows = curve(curve(new Rows(), "cis").unknown("s", 2e4), "trans").unknown("s", 3e4);
        Result sum = rows.run(
                        "sums",
                        List.of(Map.of("name", "total", "of", List.of("cis", "trans"))),
                        "uncertainty.components",
                        List.of(Map.of("name", "flask", "value", 100, "standard", 1, "shared", shared)))
                .results()
                .get(2);
        assertThat(sum.budget().combined()).isCloseTo(combined, withinPercentage(0.01));
    }

    @Test
    void samplesThatWereEachWeighedAreAllFlagged() {
        Rows rows = sample().last(peak -> peak.set(Column.SAMPLE_AMOUNT, 0.5))
                .unknown("t", 2e4)
                .last(peak -> peak.set(Column.SAMPLE_AMOUNT, 0.7));
        assertThat(rows.run().results()).extracting(Result::status).containsExactly(Status.WARNING, Status.WARNING);
        rows.unknown("u", 2e4).last(peak -> peak.set(Column.SAMPLE_AMOUNT, 0.7));
        assertThat(rows.run().results())
                .extracting(Result::status)
                .containsExactly(Status.WARNING, Status.OK, Status.OK);
    }

    @Test
    void anExtractVolumeThatIsMissingOrNotAppliedIsFlagged() {
        Rows rows = weighed("uL").unknown("t", 2e4).last(peak -> peak.set(Column.SAMPLE_AMOUNT, 500.0));
        assertThat(rows.run("resultUnit", "ng/mL").results())
                .extracting(Result::status)
                .containsExactly(Status.OK, Status.WARNING);
        rows.last(peak -> peak.set(Column.EXTRACT_VOLUME, 4.0));
        assertThat(rows.result("factors", "sample_amount").flags())
                .anyMatch(flag -> flag.message().contains("extract_volume is 2"));
    }

    @Test
    void onlyAppliedFactorsSetInjectionsApart() {
        Rows rows = sample().last(peak -> peak.set(Column.MULTIPLIER, 1.0)).unknown("s", 2.02e4);
        assertThat(rows.run("factors", "multiplier").results()).hasSize(1);
        assertThat(rows.last(peak -> peak.set(Column.SAMPLE_AMOUNT, 3.0))
                        .run("factors", List.of())
                        .results())
                .hasSize(1);
    }

    @Test
    void twoExtractsWithOneFactorMustAgree() {
        Rows rows = weighed("mg")
                .unknown("s", 4e4)
                .last(peak -> peak.set(Column.SAMPLE_AMOUNT, 1000.0)
                        .set(Column.EXTRACT_VOLUME, 4.0)
                        .dilution(5.0)
                        .units(Map.of(Column.SAMPLE_AMOUNT, "mg", Column.EXTRACT_VOLUME, "mL")));
        assertThat(codes(rows.result("resultUnit", "ug/kg").flags())).contains("REPLICATES_DISAGREE");
    }

    @Test
    void anAnalyteWithNoStandardsDoesNotStopTheConversionOfOthers() {
        assertThat(sample().analyte("b")
                        .unknown("s", 1e4)
                        .run("resultUnit", "ug/L")
                        .results())
                .extracting(Result::status)
                .containsExactly(Status.OK, Status.FAILED);
    }

    @Test
    void aBorrowedCurveNeedsTheSameUseOfInjectionVolumes() {
        Rows rows = sample().analyte("b").unknown("s", 1e4).all(peak -> peak.set(Column.INJECTION_VOLUME, 10.0));
        assertThatThrownBy(
                        () -> rows.run("analytes.b.calibration.curveOf", "a", "analytes.a.factors", "injection_volume"))
                .hasMessageContaining("injection_volume");
    }

    @Test
    void isotopeDilutionDividesNoHeightByAnArea() {
        Rows rows = new Rows()
                .unknown("s", 2e4, 2.02e4)
                .all(peak -> peak.height(4e3).isArea(1e4).isConc(10.0));
        assertThat(codes(rows.result("calibration.model", "ratio", "response", "height")
                        .flags()))
                .contains("NO_CALIBRATION");
    }

    @Test
    void aSampleThatLacksTheBlanksInternalStandardIsNotLeftGross() {
        Rows rows = sample().add(Role.BLANK, "b", null, 2e3).last(peak -> peak.isArea(1e4));
        assertThat(codes(rows.result("blanks", "subtract").flags())).contains("NO_BLANK");
    }

    @ParameterizedTest
    @CsvSource({"2000, 0", "1800, -0.2"})
    void theBoundOfASeriesHoldsTheBlanksUncertainty(double unspiked, double net) {
        Rows rows = new Rows()
                .series("s", of(0, 5, 10, 15), unspiked + 1, unspiked + 4999, unspiked + 9999, unspiked + 15001)
                .add(Role.BLANK, "b", null, 1900.0)
                .add(Role.BLANK, "b", null, 2000.0)
                .add(Role.BLANK, "b", null, 2100.0);
        // t(2) × 0.1 × √(1 + 1/3)
        assertThat(rows.result("blanks", "subtract").limit()).isCloseTo(net + 0.4968, withinPercentage(3));
    }

    @Test
    void aBlankSpoilsAResultBelowTheLowestStandard() {
        Rows rows = curve(new Rows(), "a")
                .unknown("low", 300.0)
                .unknown("high", 2e4)
                .add(Role.BLANK, "b", null, 145.0)
                .add(Role.BLANK, "b", null, 150.0)
                .add(Role.BLANK, "b", null, 155.0);
        assertThat(rows.run("limits.report", "blanks").results())
                .extracting(Result::status)
                .containsExactly(Status.WARNING, Status.OK);
    }

    @Test
    void aBlankIsHeldAgainstTheSampleWhereThereIsOneLevel() {
        Rows rows = new Rows()
                .standards(of(100, 100, 100), 99e3, 1e5, 101e3)
                .unknown("s", 1e5)
                .add(Role.BLANK, "b", null, 15e3);
        assertThat(codes(rows.result("calibration.model", "single-level").flags()))
                .contains("BLANK_TOO_HIGH");
    }

    @Test
    void partsFromOneCurveShareItsError() {
        List<Result> results = new Rows()
                .analyte("cis")
                .curve()
                .unknown("s", 2e4)
                .analyte("trans")
                .unknown("s", 3e4)
                .run(
                        "analytes.trans.calibration.curveOf",
                        "cis",
                        "sums",
                        List.of(Map.of("name", "total", "of", List.of("cis", "trans"))))
                .results();
        assertThat(results.get(2).sd())
                .isCloseTo(results.get(0).sd() + results.get(1).sd(), withinPercentage(1e-6));
    }

    @Test
    void aFlagThatIsOffIsOffForSumsAndRatiosToo() {
        Rows rows = new Rows()
                .unknown("s", 2e4)
                .analyte("b")
                .unknown("s", 3e4)
                .all(peak -> peak.isArea(1e4).isConc(10.0));
        assertThat(rows.run(
                                "calibration.model",
                                "ratio",
                                "checks.disable",
                                "NO_INTERVAL",
                                "sums",
                                List.of(Map.of("name", "total", "of", List.of("a", "b"))),
                                "ratios",
                                List.of(Map.of("name", "share", "numerator", "a", "denominator", "total")))
                        .results())
                .hasSize(4)
                .allMatch(result -> result.status() == Status.OK);
    }

    @Test
    void theIntervalHoldsTheTruthWhereEachPreparationHasItsOwnBackground() {
        Random random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Rows rows = curve(new Rows(), "a").unknown("s", 52e3 + 500 * random.nextGaussian());
            for (int blank = 0; blank < 3; blank++) {
                rows.add(Role.BLANK, "b", null, Math.abs(2e3 + 500 * random.nextGaussian()));
            }
            Interval interval = rows.result("blanks", "subtract").interval();
            held += interval.low() <= 50 && 50 <= interval.high() ? 1 : 0;
        }
        assertThat(held).isBetween(930, 970);
    }
}
