package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quantlims.core.Rows.codes;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;

/** Related substances. The drug comes at 10 min, and an area of 1000 is 1 % of the sample. */
class ImpuritiesTest {
    private final Rows rows = AssayTest.standard().all(peak -> peak.rt(10.0));

    private void peak(String injection, String analyte, double rt, Double area) {
        AssayTest.weigh(rows.analyte(analyte), 50, area)
                .last(peak -> peak.injection(injection).rt(rt));
    }

    private Map<String, Result> results(Object... keys) {
        Map<String, Result> results = new LinkedHashMap<>();
        AssayTest.run(
                        rows,
                        Stream.concat(
                                        Stream.of(
                                                "resultUnit", "%", "impurities.of", "a", "impurities.disregard", 0.05),
                                        Stream.of(keys))
                                .toArray())
                .results()
                .forEach(result -> results.put(result.analyte(), result));
        return results;
    }

    @Test
    void peaksOfReplicateInjectionsAreMatchedByRelativeRetention() {
        peak("1", "a", 10, 99_000.0);
        peak("1", null, 12.2, 100.0);
        peak("1", null, 12.36, 300.0);
        peak("2", "a", 11, 99_100.0);
        peak("2", "Peak 7", 13.42, 104.0);
        peak("2", null, 13.618, 310.0);
        Map<String, Result> results = results();
        assertThat(results.keySet()).containsExactly("RRT 1.22", "RRT 1.24", "total impurities", "largest unspecified");
        assertThat(results.get("total impurities").value()).isCloseTo(0.407, within(1e-9));
        assertThat(results.get("largest unspecified").value()).isCloseTo(0.305, within(1e-9));
        assertThat(results.values()).allMatch(result -> result.status() == Status.OK);
    }

    @Test
    void twoPeaksOfOneInjectionAreNeverOne() {
        peak("1", "a", 10, 99_000.0);
        peak("1", null, 12.31, 100.0);
        peak("1", null, 12.34, 300.0);
        assertThat(results()).containsKeys("RRT 1.23", "RRT 1.23 (2)");
        assertThat(results().get("total impurities").value()).isCloseTo(0.4, within(1e-9));
    }

    @Test
    void aPeakAtTheDisregardLimitCountsNowhere() {
        peak("1", "a", 10, 99_000.0);
        peak("1", "B", 5, 50.0);
        peak("1", "C", 6, null);
        peak("1", null, 15, 50.0);
        Map<String, Result> results = results("specification.high", 0.1);
        assertThat(results.keySet()).containsExactly("B", "C", "total impurities", "largest unspecified");
        assertThat(results.values())
                .allMatch(result -> result.reported().equals("<0.05")
                        && result.status() == Status.OK
                        && result.conformity() == Conformity.CONFORMS);
    }

    @Test
    void aPeakInOnlyOneInjectionIsAWarning() {
        peak("1", "a", 10, 99_000.0);
        peak("1", null, 15, 200.0);
        peak("2", "a", 10, 99_100.0);
        assertThat(codes(results().get("RRT 1.50").flags())).containsExactly("PEAK_NOT_REPEATED");
        assertThat(results().get("total impurities").status()).isEqualTo(Status.WARNING);
    }

    @Test
    void aFailedPeakFailsTheTotals() {
        peak("1", "a", 10, 99_000.0);
        peak("1", null, 15, 200.0);
        peak("2", "a", 10, 99_100.0);
        peak("2", null, 15, 400.0);
        assertThat(results().values()).hasSize(3).allMatch(result -> result.status() == Status.FAILED);
    }

    @Test
    void anEmptyInjectionIsNoPureSample() {
        peak("1", "a", 10, null);
        assertThat(codes(results().get("total impurities").flags())).containsExactly("NO_MAIN_PEAK");
        rows.edit(0, peak -> peak.conc(5.0));
        assertThat(results().get("total impurities").status()).isEqualTo(Status.FAILED);
    }

    @Test
    void theDrugIsAssayedTooIfItHasLimitsOfItsOwn() {
        peak("1", "a", 10, 99_000.0);
        peak("1", "B", 5, 200.0);
        Map<String, Result> results =
                results("analytes.a.specification.low", 98, "analytes.absent.calibration.responseFactor", 2);
        assertThat(results.get("a").value()).isCloseTo(99, within(1e-9));
        assertThat(results.get("total impurities").value()).isCloseTo(0.2, within(1e-9));
    }

    @Test
    void aPeakThatCannotBeNamedIsRefused() {
        peak("1", "a", 10, 99_000.0);
        peak("1", null, 0, 200.0);
        assertThatThrownBy(this::results).isInstanceOf(QuantException.class).hasMessageContaining("column rt");
    }
}
