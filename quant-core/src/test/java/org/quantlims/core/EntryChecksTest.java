package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.batch.Column;

/** The checks for slips in how a run was entered or laid out. */
class EntryChecksTest {
    private static final String DUPLICATE = "DUPLICATE_ROW";
    private static final String DILUTION = "DILUTION_IN_DOUBT";

    private static SequenceRows copied(SequenceRows run, double area, Double internal, String... samples) {
        for (String sample : samples) {
            run.unknown(sample, 20).with(Column.AREA, area).with(Column.IS_AREA, internal);
        }
        return run;
    }

    @Test
    void bothNumbersRepeatedAnywhereWithSixDigitsAreACopy() {
        SequenceRows run = SequenceRows.withInternalStandard().standards();
        copied(run, 20_100, 50_100.0, "original");
        copied(run, 20_100, 50_200.0, "other standard");
        copied(run, 21_000, 50_100.0, "five digits", "five digits too");
        copied(run, 20_100, 50_100.0, "copy");
        assertThat(run.flagged(DUPLICATE)).containsExactly("original", "copy");
        assertThat(run.with(Column.EXCLUDE, "copied").flagged(DUPLICATE)).isEmpty();
    }

    @Test
    void anAreaAloneMustRepeatInTheNextRow() {
        SequenceRows run = SequenceRows.plain().standards();
        copied(run, 20_123.4, null, "apart");
        copied(run, 30_123.4, null, "one", "two", "three");
        copied(run, 20_123.4, null, "apart too");
        copied(run, 20_123, null, "five digits", "five digits too");
        assertThat(run.flagged(DUPLICATE)).containsExactly("one", "two", "three");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "P1 dil",
                "P1_DIL10",
                "P1 diluted",
                "P1 1:10",
                "P1-D1:10",
                "P1 (10x)",
                "P1_x10",
                "10X P1",
                "P1 2.5×",
                "П1 разб. 5"
            })
    void aDilutionThatStandsOnlyInTheName(String name) {
        SequenceRows run = SequenceRows.plain().standards().unknown(name, 20);
        assertThat(run.flagged(DILUTION)).containsExactly(name);
        assertThat(run.with(Column.DILUTION, 10.0).flagged(DILUTION)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Diltiazem",
                "P1 undiluted",
                "P1 11:10",
                "P1 1:10:05",
                "P1 1x",
                "X10",
                "P-X001",
                "Box10",
                "4.6x50",
                "A10X3",
                "PC 18:1"
            })
    void aNameThatOnlyLooksLikeOne(String name) {
        assertThat(SequenceRows.plain().standards().unknown(name, 20).flagged(DILUTION))
                .isEmpty();
    }

    @Test
    void aDilutionUnderOneIsInDoubtAndOneGivenAsAMultiplierIsNot() {
        SequenceRows run = SequenceRows.plain()
                .standards()
                .unknown("upside down", 20)
                .with(Column.DILUTION, 0.1)
                .unknown("P2 10x", 20)
                .with(Column.MULTIPLIER, 10.0);
        assertThat(run.flagged(DILUTION, "factors", List.of("multiplier"))).containsExactly("upside down");
    }

    /** Standards of 1 to 200 give a share of 0.1 %, so a peak of 1000 leaves 1 behind: 5 % of 20. */
    @Test
    void carryOverIsAssumedAfterAHugePeakUnlessABlankShowsNone() {
        SequenceRows run = SequenceRows.plain()
                .standards()
                .unknown("huge", 1000)
                .unknown("low", 19)
                .unknown("huge too", 1000)
                .unknown("high enough", 21)
                .unknown("under twice the top", 390)
                .unknown("lowest", 2);
        assertThat(run.flagged("CARRY_OVER")).containsExactly("low");
        assertThat(run.unknown("last", 1000).blank(0).flagged("CARRY_OVER")).isEmpty();
    }

    @Test
    void aBlankIsNoPerCentOfAPortionWithNoPeak() {
        SequenceRows run = SequenceRows.plain().blank(5).series("s", 50);
        run.each(Column.AREA, peak -> Objects.equals(peak.conc(), 0.0) ? (Double) 0.0 : peak.area());
        assertThat(run.run().results().get(0).flags().toString())
                .contains("BLANK_TOO_HIGH")
                .doesNotContain("∞");
    }
}
