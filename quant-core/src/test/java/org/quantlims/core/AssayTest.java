package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

/** Weighings, content and specifications, against a standard of 0.5 mg/mL whose areas are 100 000 ± 200. */
class AssayTest {
    static Rows standard() {
        return new Rows().standards(of(0.5, 0.5, 0.5), 99_800, 100_000, 100_200).all(peak -> peak.unit("mg/mL"));
    }

    static Rows weigh(Rows rows, double milligrams, Double area) {
        return rows.unknown("lot", area)
                .last(peak -> peak.set(Column.SAMPLE_AMOUNT, milligrams)
                        .set(Column.EXTRACT_VOLUME, 100.0)
                        .units(Map.of(Column.SAMPLE_AMOUNT, "mg", Column.EXTRACT_VOLUME, "mL")));
    }

    static RunResult run(Rows rows, Object... keys) {
        return rows.run(
                Stream.concat(Stream.of("calibration.model", "single-level", "resultUnit", "mg/g"), Stream.of(keys))
                        .toArray());
    }

    private static Result result(Rows rows, Object... keys) {
        List<Result> results = run(rows, keys).results();
        assertThat(results).hasSize(1);
        return results.get(0);
    }

    /** A lot that reads so many mg/g. */
    private static Rows lot(double content) {
        return weigh(standard(), 125, 250 * content);
    }

    @Test
    void weighingsThatScatterWidenTheInterval() {
        Result result = result(weigh(lot(396), 100, 80_800.0));
        // 396 and 404: s²/2 = 16 with 1 degree of freedom. The standard adds (400·0.002)²/3 with 2.
        double ofStandard = 0.64 / 3;
        assertThat(result.value()).isCloseTo(400, within(1e-9));
        assertThat(result.sd()).isCloseTo(Math.sqrt(16 + ofStandard), within(1e-9));
        assertThat(result.degreesOfFreedom())
                .isCloseTo(Math.pow(16 + ofStandard, 2) / (256 + ofStandard * ofStandard / 2), within(1e-9));
        assertThat(result.preparations())
                .extracting(one -> Math.round(one.estimate()))
                .containsExactly(396L, 404L);
    }

    @Test
    void weighingsThatAgreeKeepTheStandardsScatter() {
        Result result = result(weigh(lot(400), 100, 80_000.0));
        // 200 counts are 0.8 mg/g in the first weighing, and 1 in the second.
        assertThat(result.sd()).isCloseTo(Math.sqrt((0.64 + 1) / 4 + 0.64 / 3), within(1e-9));
        assertThat(result.degreesOfFreedom()).isEqualTo(2);
    }

    @Test
    void aWeighingCountsOnceHoweverOftenItIsInjected() {
        Rows rows = weigh(weigh(weigh(lot(396), 125, 99_000.0), 125, 99_000.0), 100, 80_800.0);
        assertThat(result(rows).value()).isCloseTo(400, within(1e-9));
        // The injections have an RSD of 1.0 %, and the two weighings of 1.4 %.
        assertThat(codes(result(rows, "calibration.maxReplicateRsd", 1.2).flags()))
                .contains("REPLICATES_DISAGREE");
    }

    @Test
    void aWeighingOutsideTheSpanIsNotHiddenByTheMean() {
        Result result = result(weigh(lot(400), 160, 128_000.0));
        assertThat(result.value()).isCloseTo(400, within(1e-9));
        assertThat(codes(result.flags())).containsExactly("PREPARATION_OUT_OF_RANGE");
    }

    @Test
    void aWeighingThatLacksWhatTheOthersHaveFailsTheLot() {
        assertThat(result(weigh(lot(400), 120, 96_000.0).last(peak -> peak.set(Column.SAMPLE_AMOUNT, null)))
                        .status())
                .isEqualTo(Status.FAILED);
        assertThat(result(weigh(lot(400), 120, 96_000.0).last(peak -> peak.set(Column.SAMPLE_WATER, 3.0)))
                        .status())
                .isEqualTo(Status.FAILED);
    }

    @ParameterizedTest
    @CsvSource({
        "total impurities, impurity B, true",
        "total impurities, RRT 0.50, true",
        "total impurities, Drug, false",
        "total impurities, preservative, false",
        "total impurities, largest unspecified, false",
        "largest unspecified, RRT 0.50, true",
        "largest unspecified, impurity B, false"
    })
    void theTotalsAreMadeOfTheImpurities(String total, String part, boolean expected) {
        Method method = Method.of(Map.of(
                "calibration", Map.of("model", "single-level"),
                "impurities", Map.of("of", "drug"),
                "analytes", Map.of("preservative", Map.of("impurities", Map.of("of", "none")))));
        assertThat(method.isMadeOf(total, part)).isEqualTo(expected);
    }

    @Test
    void aMeanThatConformsDoesNotHideAWeighingThatDoesNot() {
        // The weighings read 375 and 405, and their mean 390.
        Rows rows = weigh(lot(375), 100, 81_000.0);

        Result result = result(rows, "specification.low", 380);

        assertThat(result.conformity()).isEqualTo(Conformity.CONFORMS);
        assertThat(result.status()).isEqualTo(Status.WARNING);
        assertThat(result.flags().toString()).contains("one weighing reads 375");
        assertThat(result(rows, "specification.low", 375).status()).isEqualTo(Status.OK);
        assertThat(result(rows, "checks.width", 10).flags().toString()).contains("More weighings");
    }

    @Test
    void aTabletWithNoPeakIsNotOk() {
        assertThat(result(weigh(standard(), 125, null), "resultUnit", "mg/unit", "assay.unitMass", 250)
                        .status())
                .isEqualTo(Status.WARNING);
    }

    @Test
    void purityCorrectsAdditionsAndLeavesQcsAlone() {
        Rows series = new Rows().series("s", of(0, 10, 20, 30), 1000, 2000, 3000, 4000);
        assertThat(series.result("standard.purity", 90, "standard.water", 10).value())
                .isCloseTo(8.1, within(1e-9));
        Rows qc = standard().add(Role.QC, "qc", 0.45, 100_000.0);
        assertThat(run(qc, "standard.purity", 90)
                        .calibrations()
                        .get(0)
                        .qcs()
                        .get(0)
                        .accuracy())
                .isCloseTo(100, within(1e-9));
    }

    @Test
    void randomLotsGiveTheMeanOfTheirWeighingsInAnyOrder() {
        Random random = new Random(27);
        for (int trial = 0; trial < 200; trial++) {
            double purity = 95 + 5 * random.nextDouble();
            double water = 3 * random.nextDouble();
            double tablet = 240 + 20 * random.nextDouble();
            int weighings = 1 + random.nextInt(5);
            Rows rows = standard();
            double expected = 0;
            boolean eachWithin = true;
            for (int i = 0; i < weighings; i++) {
                double mass = 115 + 20 * random.nextDouble();
                double area = 800 * mass * (1 + 0.01 * random.nextGaussian());
                weigh(rows, mass, area).last(peak -> peak.set(Column.UNIT_MASS, tablet));
                double inFlask = area / 100_000 * 0.5 * purity / 100 * (100 - water) / 100 * 100;
                double own = 100 * inFlask / mass * tablet / 98;
                eachWithin &= own >= 94.95 && own < 100.05;
                expected += own / weighings;
            }
            Result result = result(
                    rows.shuffle(random),
                    "resultUnit",
                    "%LC",
                    "assay.labelClaim",
                    98,
                    "standard.purity",
                    purity,
                    "standard.water",
                    water,
                    "specification.low",
                    95,
                    "specification.high",
                    100,
                    "report.decimals",
                    1);
            assertThat(result.value()).isCloseTo(expected, within(1e-9));
            assertThat(result.reportedNumber()).isEqualTo(String.format(Locale.ROOT, "%.1f", expected));
            boolean within = expected >= 94.95 && expected < 100.05;
            assertThat(result.conformity()).isEqualTo(within ? Conformity.CONFORMS : Conformity.FAILS);
            assertThat(result.status()).isEqualTo(eachWithin ? Status.OK : Status.WARNING);
        }
    }

    /** The half-width is 4.303·0.8·√(4/3) = 3.97 mg/g. */
    @ParameterizedTest
    @CsvSource({
        "400.05, decimals, 1, 400.1 ± 4.0",
        "400.5, decimals, 0, 401 ± 4",
        "400, decimals, 2, 400.00 ± 3.97",
        "405, digits, 2, 410 ± 10",
        "399.96, digits, 4, 400.0 ± 4.0",
        "300, decimals, 1, <320.0",
        "500, digits, 1, >400"
    })
    void theMethodFixesTheRounding(double content, String key, int count, String reported) {
        assertThat(result(lot(content), "report.decimals", 5, "analytes.a.report." + key, count)
                        .reported())
                .isEqualTo(reported);
    }

    /** The span is 320 to 480, so 300 and 500 are bounds. */
    @ParameterizedTest
    @CsvSource({
        "420, , 420, simple, CONFORMS",
        "420.001, , 420, simple, FAILS",
        "380, 380, , simple, CONFORMS",
        "415, 380, 420, guarded, CONFORMS",
        "417, 380, 420, guarded, UNDECIDED",
        "423, 380, 420, guarded, UNDECIDED",
        "425, 380, 420, guarded, FAILS",
        "400, 399, 401, guarded, UNDECIDED",
        "300, 320, , simple, FAILS",
        "300, 310, 420, simple, UNDECIDED",
        "300, , 320, guarded, CONFORMS",
        "300, , 310, simple, UNDECIDED",
        "500, , 480, simple, FAILS",
        "500, 380, 490, simple, UNDECIDED",
        "500, 480, , simple, CONFORMS"
    })
    void theRuleDecides(double content, Double low, Double high, String rule, Conformity expected) {
        List<Object> keys = new ArrayList<>(List.of("specification.rule", rule));
        if (low != null) {
            keys.addAll(List.of("specification.low", low));
        }
        if (high != null) {
            keys.addAll(List.of("specification.high", high));
        }
        assertThat(result(lot(content), keys.toArray()).conformity()).isEqualTo(expected);
    }

    @Test
    void aFailedResultHasNoConformityAndOneWithNoIntervalIsUndecided() {
        assertThat(result(weigh(lot(330), 125, 118_000.0), "specification.high", 500)
                        .conformity())
                .isNull();
        Rows once = weigh(new Rows().standards(of(0.5), 1e5).all(peak -> peak.unit("mg/mL")), 125, 1e5);
        assertThat(result(once, "specification.high", 500, "specification.rule", "guarded")
                        .conformity())
                .isEqualTo(Conformity.UNDECIDED);
    }

    @ParameterizedTest
    @CsvSource({
        "resultUnit, %LC, Give assay.labelClaim",
        "resultUnit, mg/unit, Give assay.unitMass",
        "assay.labelClaim, 100, Set resultUnit",
        "assay.unitMass, 100, Set resultUnit",
        "specification.rule, guarded, Give specification.low",
        "impurities.disregard, 0.05, Set impurities.of",
        "standard.purity, 0.997, such as 99.7",
        "checks.disable, OUT_OF_SPECIFICATION, cannot be turned off"
    })
    void aKeyThatLacksItsPartnerIsRefused(String key, String value, String remedy) {
        Object typed = Character.isDigit(value.charAt(0)) ? Double.valueOf(value) : value;
        assertThatThrownBy(() -> run(lot(400), key, typed))
                .isInstanceOf(QuantException.class)
                .hasMessageContaining(remedy);
    }
}
