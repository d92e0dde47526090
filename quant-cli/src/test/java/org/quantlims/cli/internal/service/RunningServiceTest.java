package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.service.Receiver.Reply;

/** The real process, left running. */
class RunningServiceTest {
    @TempDir
    Path folder;

    @Test
    void servesUntilItIsToldToStop() throws Exception {
        try (Receiver lis = new Receiver();
                Receiver silent = new Receiver()) {
            silent.replies = message -> Reply.SILENCE;
            lis.replies = message -> lis.got.size() == 1 ? Reply.AR : Reply.AA;
            Site site = new Site(folder);
            site.configure(
                    "settleSeconds: 3", Site.hl7(silent.port(), ", timeoutSeconds: 3600"), Site.hl7(lis.port(), ""));
            site.drop("a.csv", Site.export("S1", Site.TOO_HIGH));
            Process service = site.start("-XX:TieredStopAtLevel=1");
            try {
                Site.await("the held results", () -> site.items("held").size() == 2);
                Cli second = site.once();
                assertThat(second.err()).contains("already running");
                assertThat(second.exit()).isEqualTo(3);

                assertThat(site.outbox("release", "--all").exit()).isZero();
                copySlowly(Site.export("SLOW", 123_000));
                Site.await("the retry and the slow file", () -> lis.got.size() >= 3);
                assertThat(lis.briefs()).containsExactlyInAnyOrder("S1 > F", "S1 > F", "SLOW 123.00 F");
                assertThat(silent.got).hasSize(1);
                assertThat(site.files("rejected")).isEmpty();

                silent.close();
                service.destroy();
                assertThat(service.waitFor()).isZero();
            } finally {
                service.destroyForcibly().waitFor();
            }
            assertThat(site.journal("received")).hasSize(2);
            site.configure("", Site.ROWS);
            assertThat(site.once().err()).doesNotContain("already running");
        }
    }

    /** Takes longer than the settling time. Cut short, the last line would still read as a number. */
    private void copySlowly(String text) throws Exception {
        for (char next : text.toCharArray()) {
            Files.writeString(
                    folder.resolve("in/slow.csv"),
                    String.valueOf(next),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
            Thread.sleep(4500 / text.length());
        }
    }
}
