package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sample sheets whose names are nearly right. */
class MisnamedSheetTest extends SiteWithFolder {
    private static final String TWOFOLD = "injection,dilution\nS1,2\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.samples.csv.csv",
                "a.samples.csv.txt",
                "a.samples (1).csv",
                "a.samples(2).csv",
                "a.samples - Copy.csv",
                "a.samples - Copy (2).csv",
                "a.samples copy 2.csv",
                "A.Samples_v2.csv",
                "a.sample.csv",
                "a_samples.csv",
                "a samples.csv",
                "Copy of a.samples.csv",
                "a (1).samples.csv"
            })
    void itIsAppliedAndTheResultsAreHeld(String name) throws IOException {
        site.drop(name, TWOFOLD).drop("a.csv", Site.export("S1", 50_000)).drain();

        assertThat(site.held()).containsExactly("S1 100.0 stale-sheet");
        assertThat(sent()).isEmpty();
        assertThat(site.files("in")).isEmpty();
        assertThat(site.files("rejected")).isEmpty();
    }

    @Test
    void itWaitsForItsExportAndServesARepeatOfIt() throws IOException {
        site.drop("a.samples (1).csv", TWOFOLD).drain();
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        assertThat(site.held()).containsExactly("S1 100.0 stale-sheet");

        site.outbox("release", "--all");
        site.drain();
        assertThat(sent()).containsExactly("S1 100.0 final");
    }

    @Test
    void ofASheetAndItsCopyTheLaterIsApplied() throws IOException {
        site.drop("a.samples.csv", "injection,dilution\nS1,3\n")
                .drop("a.samples (1).csv", TWOFOLD)
                .drop("a.csv", Site.export("S1", 50_000))
                .drain();

        assertThat(site.held()).containsExactly("S1 100.0 stale-sheet");
        assertThat(site.files("in")).isEmpty();
    }

    @Test
    void oneInsideAFolderIsRejected() throws IOException {
        site.drop("run/a.csv", Site.export("S1", 50_000))
                .drop("run/a.samples (1).csv", TWOFOLD)
                .drain();

        assertThat(sent()).isEmpty();
        assertThat(folder.resolve("rejected/run.reason.txt")).content().contains("sample sheet");
    }

    @Test
    void anExportMayHaveSamplesInItsName() throws IOException {
        site.drop("plasma.csv", Site.export("S1", 50_000))
                .drop("plasma_samples.csv", Site.export("S2", 60_000))
                .drop("may.samples 1-20.csv", Site.export("S3", 70_000))
                .drain();

        assertThat(sent()).containsExactly("S1 50.00 final", "S2 60.00 final", "S3 70.00 final");
    }
}
