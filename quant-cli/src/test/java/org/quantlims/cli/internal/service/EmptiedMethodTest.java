package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;

/** A method file that a failed save has emptied. */
class EmptiedMethodTest extends SiteWithFolder {
    @ParameterizedTest
    @ValueSource(strings = {"", " \r\n", "\uFEFF# steroids\n---\n"})
    void batchesWaitUntilItIsMended(String emptied) throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        Files.writeString(folder.resolve("method.yaml"), emptied);
        site.drop("b.csv", Site.export("S2", 60_000));

        for (Cli run : List.of(site.once(), site.once(), Cli.run("watch", site.config, "--dry-run"))) {
            assertThat(run.exit()).isNotZero();
            assertThat(run.err()).contains("has become empty");
        }
        assertThat(site.status().out()).contains("has become empty");
        assertThat(site.files("in")).containsExactly("b.csv");

        Files.writeString(folder.resolve("method.yaml"), "unit: ng/mL\n");
        site.drain();
        assertThat(sent()).containsExactly("S1 50.00 final", "S2 60.00 final");
    }

    @Test
    void aRunningServiceNoticesToo() throws Exception {
        site.drop("a.csv", Site.export("S1", 50_000));
        Process service = site.start("-XX:TieredStopAtLevel=1");
        try {
            Site.await("the first batch", () -> !Files.exists(folder.resolve("in/a.csv")));
            Files.writeString(folder.resolve("method.yaml"), "");
            site.drop("b.csv", Site.export("S2", 60_000));
            Site.await(
                    "the error",
                    () -> Files.readString(folder.resolve("console.txt")).contains("has become empty"));
        } finally {
            service.destroyForcibly().waitFor();
        }
        assertThat(folder.resolve("in/b.csv")).exists();
    }

    @Test
    void oneThatWasAlwaysEmptyIsValid() throws IOException {
        Files.writeString(folder.resolve("method.yaml"), "");
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        Files.writeString(folder.resolve("method.yaml"), "# The defaults.\n");
        site.drop("b.csv", Site.export("S2", 60_000)).drain();

        assertThat(sent()).containsExactly("S1 50.00 final", "S2 60.00 final");
    }

    @Test
    void bracesAskForTheDefaults() throws IOException {
        site.drain();
        Files.writeString(folder.resolve("method.yaml"), "{}\n");
        site.drop("a.csv", Site.export("S1", 50_000)).drain();

        assertThat(sent()).containsExactly("S1 50.00 final");
    }
}
