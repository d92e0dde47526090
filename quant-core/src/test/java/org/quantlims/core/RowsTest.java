package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

/** Internal standards, retention windows and channels. */
class RowsTest {
    private static final double[] LEVELS = {1, 2, 3, 4, 5};
    private static final Object[] WINDOW = {"analytes.x.retentionTime", Map.of("at", 3.0, "window", 0.1)};

    /** The analyte's area is its concentration times the internal standard's area. */
    private static Rows withInternalAnalyte() {
        return new Rows()
                .standards(LEVELS, 10, 22, 27, 48, 40)
                .unknown("u", 50.0)
                .unknown("v", 30.0)
                .analyte("d4")
                .unknown("v", 10.0)
                .unknown("u", 20.0)
                .unknown("std", 10.0, 11.0, 9.0, 12.0, 8.0);
    }

    @Test
    void anotherAnalyteServesAsInternalStandardAndGetsNoResult() {
        assertThat(withInternalAnalyte()
                        .run("analytes.a.internalStandard", "d4")
                        .results())
                .extracting(Result::reported)
                .containsExactly("2.5", "3");
        assertThat(withInternalAnalyte()
                        .all(peak -> peak.internalStandard("D4"))
                        .run()
                        .results())
                .extracting(Result::reported)
                .containsExactly("2.5", "3");
    }

    @Test
    void anInternalStandardWhoseAreaAlsoStandsBesideTheAnalyteIsNotListedAsLeftOut() {
        RunResult run = withInternalAnalyte()
                .edit(5, peak -> peak.isArea(20.0))
                .edit(6, peak -> peak.isArea(12.0))
                .all(peak -> peak.internalStandard("d4"))
                .run();

        // Row 8 is the 20 that divided u. Row 7 is the 10 of v, which its 12 replaced.
        assertThat(run.provenance().rows().get(8).leftOut()).isNull();
        assertThat(run.provenance().rows().get(7).leftOut()).isEqualTo("internal standard of no row");
    }

    @Test
    void aMissingZeroOrDoubledInternalStandardFailsThatSample() {
        for (Rows rows : List.of(
                withInternalAnalyte().edit(8, peak -> peak.area(0.0)),
                withInternalAnalyte().edit(8, peak -> peak.sample("w")),
                withInternalAnalyte().edit(8, peak -> peak.exclude("bad")),
                withInternalAnalyte().unknown("u", 20.0))) {
            assertThat(rows.run("internalStandard", "d4").results())
                    .extracting(result -> codes(result.flags()))
                    .containsExactly(List.of("NO_INTERNAL_STANDARD"), List.of());
        }
    }

    @Test
    void internalStandardsUnderOneSampleNamePairByLevel() {
        Rows rows = new Rows()
                .standards(LEVELS, 10, 22, 27, 48, 40)
                .unknown("u", 50.0)
                .analyte("d4")
                .standards(of(5, 4, 3, 2, 1), 8, 12, 9, 11, 10)
                .unknown("u", 20.0);
        assertThat(rows.result("internalStandard", "d4").reported()).isEqualTo("2.5");
    }

    @Test
    void theResultIsTheRatioTimesTheSamplesOwnInternalStandard() {
        Rows rows = new Rows()
                .standards(LEVELS, 10, 20, 30, 40, 50)
                .all(peak -> peak.isArea(100.0).isConc(10.0))
                .unknown("double", 30.0)
                .last(peak -> peak.isArea(200.0).isConc(20.0))
                .unknown("double", 30.0)
                .last(peak -> peak.isArea(100.0).isConc(10.0))
                .unknown("absent", (Double) null)
                .last(peak -> peak.isArea(200.0).isConc(20.0))
                .unknown("not given", 30.0)
                .last(peak -> peak.isArea(100.0))
                .unknown("nothing injected", (Double) null)
                .last(peak -> peak.isConc(10.0));
        assertThat(rows.run().results()).extracting(Result::reported).containsExactly("3", "<2", null, null);
    }

    private static Rows unnamed() {
        return new Rows()
                .analyte(null)
                .standards(LEVELS, LEVELS)
                .all(peak -> peak.rt(3.02))
                .unknown("one", 2.5)
                .last(peak -> peak.rt(2.9))
                .unknown("one", 99.0)
                .last(peak -> peak.rt(5.0))
                .unknown("two", 2.0)
                .last(peak -> peak.rt(2.95))
                .unknown("two", 2.1)
                .last(peak -> peak.rt(3.05))
                .unknown("none", 4.0)
                .last(peak -> peak.rt(3.2));
    }

    @Test
    void aWindowNamesItsPeakAndTwoCandidatesAreNoGuess() {
        RunResult run = unnamed().run(WINDOW);
        assertThat(run.results()).extracting(Result::reported).containsExactly("2.5", null, "<1");
        assertThat(codes(run.results().get(1).flags())).contains("AMBIGUOUS_PEAK");
        Batch recorded = Batch.builder()
                .build()
                .withPeaks(run.provenance().rows().stream()
                        .map(Provenance.Use::peak)
                        .toList());
        assertThat(Rows.QUANT.run(recorded, Rows.method(WINDOW)).provenance().rows())
                .isEqualTo(run.provenance().rows());
    }

    @Test
    void aPeakInTwoWindowsIsAnError() {
        assertThatThrownBy(() -> unnamed().run(WINDOW[0], WINDOW[1], "analytes.y.retentionTime.at", 3.1))
                .hasMessageContainingAll("line 2", "\"x\", \"y\"");
    }

    @Test
    void aNamedPeakOutsideItsWindowIsAWarning() {
        Result result = new Rows()
                .analyte("x")
                .curve()
                .unknown("u", 5e4)
                .last(peak -> peak.rt(3.5))
                .result(WINDOW);
        assertThat(codes(result.flags())).containsExactly("RETENTION_TIME_OFF");
    }

    @Test
    void twoChannelsFailUntilTheMethodPicksOne() {
        Rows rows = new Rows()
                .standards(LEVELS, LEVELS)
                .unknown("u", 2.5)
                .all(peak -> peak.channel("UV"))
                .unknown("u", 2.6)
                .last(peak -> peak.channel("RI"));
        assertThat(codes(rows.result().flags())).containsExactly("AMBIGUOUS_CHANNEL");
        assertThat(codes(rows.result("channel", "FID").flags())).containsExactly("AMBIGUOUS_CHANNEL");
        assertThat(rows.result("channel", "uv").reported()).isEqualTo("2.5");
    }

    @Test
    void nothingToComputeSaysWhatIsMissing() {
        assertThatThrownBy(() -> unnamed().run()).hasMessageContaining("retentionTime");
        assertThatThrownBy(
                        () -> new Rows().curve().all(peak -> peak.exclude("x")).run())
                .hasMessageContaining("every row is excluded");
        assertThatThrownBy(() -> new Rows()
                        .curve()
                        .all(peak -> peak.area(null).height(5.0))
                        .run())
                .hasMessageContaining("response to height");
    }

    @Test
    void aPeakWithOnlyAHeightIsNeverNotDetected() {
        assertThat(new Rows()
                        .curve()
                        .unknown("u", (Double) null)
                        .last(peak -> peak.height(9.0))
                        .result()
                        .status())
                .isEqualTo(Status.FAILED);
    }

    @Test
    void aSampleWithEveryInjectionExcludedIsNamed() {
        RunResult run = new Rows()
                .curve()
                .unknown("gone", 5e4)
                .last(peak -> peak.exclude("clot"))
                .run();
        assertThat(run.flags())
                .singleElement()
                .extracting(Flag::message)
                .asString()
                .contains("gone");
        assertThat(run.provenance().rows().get(6).leftOut()).isEqualTo("excluded: clot");
    }
}
