package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.batch.Role;

/** A row that would have caught a fault must not drop out of the run unseen, because of how its analyte is typed. */
class AnalyteSpellingTest {
    private static final String CODE = "ANALYTE_SPELLED_TWO_WAYS";

    private static SequenceRows runOf(String analyte, String next) {
        SequenceRows run = SequenceRows.plain();
        run.rows.analyte(analyte);
        run.standards().unknown("read", 3).series("spiked", 10).rows.analyte(next);
        return run;
    }

    @ParameterizedTest
    @CsvSource({
        "cortisol, Cortisol",
        "cortisol, cortisol.",
        "17-OH progesterone, 17OH-Progesterone",
        "vitamin D3, vitamin_D3",
        "cortisol, corti\u200bsol",
        "caf\u00e9ine, cafe\u0301ine",
        "кортизол, КОРТИЗОЛ"
    })
    void aControlUnderAnotherSpellingHoldsTheResults(String name, String typed) {
        for (Role role : List.of(Role.BLANK, Role.QC, Role.STANDARD)) {
            assertThat(runOf(name, typed)
                            .inject(role, "control", role == Role.BLANK ? null : (Double) 10.0, 2.5)
                            .flagged(CODE))
                    .as(role.key())
                    .containsExactlyInAnyOrder("read", "spiked");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "cortisol, cortisl",
        "cortisol, cortizol",
        "cortisol, Cortisoll",
        "cortisol, cortsiol",
        "кортизол, кортизл"
    })
    void aBlankWithASlipInItsAnalyteHoldsTheResults(String name, String typed) {
        assertThat(runOf(name, typed).blank(2.5).flagged(CODE)).containsExactlyInAnyOrder("read", "spiked");
    }

    @Test
    void aBlankThatListsBothNamesHoldsTwoSubstances() {
        SequenceRows run = runOf("ethanol", "ethanol").blank(0.01);
        run.rows.analyte("methanol");
        assertThat(run.blank(2.5).flagged(CODE)).isEmpty();
    }

    @Test
    void aNearNameThatSamplesHaveTooIsAnotherAnalyte() {
        assertThat(runOf("PFHxA", "PFHxS").blank(0.01).series("river", 10).flagged(CODE))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "PFOA, PFOS",
        "vitamin D2, vitamin D3",
        "cortisol, cortisone",
        "peak 11, peak 1-1",
        "(+)-catechin, (-)-catechin",
        "cortisol, cortisol"
    })
    void otherNamesAreOtherAnalytes(String name, String other) {
        assertThat(runOf(name, other).blank(0.01).flagged(CODE)).isEmpty();
    }

    @Test
    void aNameWithARunOfItsOwnIsAnotherAnalyte() {
        assertThat(runOf("Co", "CO").blank(0.01).standards().unknown("gas", 3).flagged(CODE))
                .isEmpty();
    }

    @Test
    void anExcludedRowIsNoLoss() {
        SequenceRows run = runOf("cortisol", "Cortisol").blank(2.5);
        run.rows.last(peak -> peak.exclude("wrong vial"));
        assertThat(run.flagged(CODE)).isEmpty();
    }
}
