package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.Cli;

/** Exports that wait together. The files' own times must not decide between them. */
class ArrivalOrderTest extends SiteWithFolder {
    @Test
    void onlyASampleOnWhichTheyDifferIsHeldAndInBoth() throws IOException {
        site.drop("run.csv", Site.export("S1", 50_000, "S2", 70_000, "S3", 80_000))
                .drop("rerun.csv", Site.export("S1", 60_000, "S2", 70_000));
        assertThat(Cli.run("watch", site.config, "--dry-run").out())
                .contains("would hold")
                .doesNotContain("S1,CORT");
        site.drain();

        assertThat(site.held()).containsExactly("S1 50.00 order-unknown", "S1 60.00 order-unknown");
        assertThat(sent()).containsExactly("S2 70.00 final", "S3 80.00 final");
    }

    @Test
    void aPersonCanChooseTheOneThatWasTakenFirst() throws IOException {
        site.drop("rerun.csv", Site.export("S1", 60_000))
                .drop("run.csv", Site.export("S1", 50_000))
                .drain();
        var held = site.items("held");

        assertThat(site.outbox("release", held.get(0).get("number").asLong()).exit())
                .isZero();
        site.drain();
        assertThat(sent()).containsExactly("S1 60.00 final");
    }

    @Test
    void theLaterInjectionWinsOverASlowClock() throws IOException {
        site.drop("rerun.csv", Site.injectedAt("11:00", "S1", 60_000))
                .drop("run.csv", Site.injectedAt("09:00", "S1", 50_000))
                .drain();

        assertThat(sent()).containsExactly("S1 50.00 final", "S1 60.00 corrected");
        assertThat(site.held()).isEmpty();
    }

    @Test
    void oneTimeOrTheSameTimeOrdersNothing() throws IOException {
        site.drop("a.csv", Site.injectedAt("09:00", "S1", 50_000, "S2", 70_000))
                .drop("b.csv", Site.export("S1", 60_000))
                .drop("c.csv", Site.injectedAt("09:00", "S2", 80_000))
                .drain();

        assertThat(site.held()).hasSize(4).allMatch(held -> held.endsWith("order-unknown"));
    }

    @Test
    void aRepeatOfAKnownExportIsNoRival() throws IOException {
        site.drop("run.csv", Site.export("S1", 50_000)).drain();
        site.drop("again.csv", Site.export("S1", 50_000))
                .drop("rerun.csv", Site.export("S1", 60_000))
                .drain();

        assertThat(sent()).containsExactly("S1 50.00 final", "S1 60.00 corrected");
        assertThat(site.held()).isEmpty();
    }

    @Test
    void anExportThatWasOvertakenWhileItWaitedDoesNotCorrectTheOther() throws IOException {
        site.drop("run/a.csv", Site.export("S1", 50_000, "S2", 70_000))
                .drop("run/b.part", "")
                .drain();
        site.drop("rerun.csv", Site.export("S1", 60_000)).drain();
        Files.delete(folder.resolve("in/run/b.part"));
        site.drain();

        assertThat(sent()).containsExactly("S1 60.00 final", "S2 70.00 final");
        assertThat(site.held()).containsExactly("S1 50.00 order-unknown");
    }

    @Test
    void aRunningServiceGoesByArrival() throws Exception {
        site.drop("first.csv", Site.export("S9", 90_000));
        Process service = site.start("-XX:TieredStopAtLevel=1");
        try {
            Site.await("the first batch", () -> site.files("out").stream().anyMatch(name -> !name.startsWith(".")));
            Files.writeString(folder.resolve("method.yaml"), "unit: [\n");
            site.drop("run.csv", Site.export("S1", 50_000));
            // A lone sheet is logged by the look after the one that found it, and so after one that found the run.
            site.drop("other.samples.csv", "injection,dilution\nS1,2\n");
            Site.await(
                    "a look",
                    () -> Files.readString(folder.resolve("console.txt")).contains("other.samples.csv waits"));
            Path rerun = Files.writeString(folder.resolve("rerun.csv"), Site.export("S1", 60_000));
            Files.move(Files.setLastModifiedTime(rerun, FileTime.fromMillis(0)), folder.resolve("in/rerun.csv"));
            Files.writeString(folder.resolve("method.yaml"), "unit: ng/mL\n");
            Site.await("both", () -> folder.resolve("in").toFile().list().length == 1);
        } finally {
            service.destroyForcibly().waitFor();
        }
        site.drain();

        assertThat(sent()).containsExactly("S9 90.00 final", "S1 50.00 final", "S1 60.00 corrected");
    }

    @Test
    void aKillBetweenTheTwoLosesNothing() throws Exception {
        site.drop("run.csv", Site.export("S1", 50_000));
        for (int i = 0; i < 20; i++) {
            site.drop(i + ".csv", Site.export("OTHER" + i, 70_000));
        }
        site.drop("rerun.csv", Site.export("S1", 60_000));
        Process service = site.start("-XX:TieredStopAtLevel=1");
        try {
            Site.await("the run", () -> !Files.exists(folder.resolve("in/run.csv")));
        } finally {
            service.destroyForcibly().waitFor();
        }
        assertThat(folder.resolve("in/rerun.csv")).exists();
        site.drain();

        assertThat(site.held()).containsExactly("S1 50.00 order-unknown", "S1 60.00 order-unknown");
        assertThat(folder.resolve("in")).isEmptyDirectory();
    }
}
