package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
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
        // t(2) × 0.1/√3
        assertThat(result.interval().high() - 18).isCloseTo(0.248414, withinPercentage(0.01));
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
}
