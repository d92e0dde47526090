package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

class CausesTest {
    private static final List<String> ANALYTES = List.of("a", "b", "c");

    @Test
    void aCleanRunHasNone() {
        assertThat(new Rows().curve().unknown("P1", 60_000.0).run().causes()).isEmpty();
    }

    @Test
    void aCurveHasOneCauseForAllItsRowsAndResults() {
        RunResult run = new Rows()
                .curve()
                .add(Role.STANDARD, "Cal G", 20.0, null)
                .add(Role.STANDARD, "Cal H", 30.0, null)
                .unknown("P1", 60_000.0)
                .unknown("P2", 70_000.0)
                .run();
        assertThat(run.causes()).singleElement().satisfies(cause -> {
            assertThat(cause)
                    .extracting(Cause::code, Cause::title, Cause::analyte, Cause::sample, Cause::results)
                    .containsExactly("ROW_LEFT_OUT", "An injection was left out", "a", null, 2);
            assertThat(cause.message()).startsWith("The first of 2: \"Cal G\" ").endsWith("(\"test.csv\", line 8)");
            assertThat(cause.detail().results()).isEqualTo(run.results());
            assertThat(cause.detail().curve()).isSameAs(run.calibrations().get(0));
        });
    }

    @Test
    void aFailedInjectionIsOneCauseAndComesBeforeALargerWarning() {
        Rows rows = new Rows();
        ANALYTES.forEach(analyte -> rows.analyte(analyte).curve().unknown("P0", -5.0));
        for (int i = 1; i <= 4; i++) {
            rows.unknown("P" + i, 300_000.0 + i);
        }
        assertThat(rows.run().causes())
                .extracting(Cause::code, Cause::severity, Cause::analyte, Cause::sample, Cause::results)
                .containsExactly(
                        tuple("UNUSABLE_ROW", Flag.Severity.FAILURE, null, "P0", 3),
                        tuple("ABOVE_RANGE", Flag.Severity.WARNING, "c", null, 4));
    }

    @Test
    void titlesFollowTheLanguage() {
        Rows rows = new Rows().curve().unknown("P1", 300_000.0);
        assertThat(Rows.QUANT
                        .run(rows.batch(), Method.defaults(), Locale.forLanguageTag("ru"))
                        .causes())
                .extracting(Cause::title, Cause::analyte, Cause::sample)
                .containsExactly(tuple("Выше диапазона градуировки", "a", "P1"));
        assertThat(Flag.title("ACME_TOO_COLD", Locale.ENGLISH)).isEqualTo("Acme too cold");
    }

    @Test
    void aResultHasACauseForEachWarningAndFailureAndNoOther() {
        Random random = new Random(23);
        for (int trial = 0; trial < 100; trial++) {
            Rows rows = new Rows();
            for (String analyte : ANALYTES) {
                rows.analyte(analyte).curve();
                rows.add(Role.QC, "QC", 50.0, random.nextBoolean() ? 50_100.0 : 80_000.0);
                for (int i = random.nextInt(6); i >= 0; i--) {
                    rows.unknown("P" + i, random.nextDouble(-50_000, 300_000));
                }
            }
            RunResult run = rows.run();
            for (Result result : run.results()) {
                assertThat(run.causes())
                        .filteredOn(cause -> cause.detail().results().contains(result))
                        .extracting(Cause::code)
                        .containsExactlyInAnyOrderElementsOf(result.flags().stream()
                                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                                .map(Flag::code)
                                .distinct()
                                .toList());
            }
        }
    }
}
