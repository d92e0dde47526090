package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantlims.internal.service.disk.Disk;

/** Two services with their own states on one inbox. */
class SharedInboxTest extends SiteWithFolder {
    private Site second() throws IOException {
        Site second = new Site(folder.resolve("second"), Site.ROWS);
        Files.writeString(second.config, Files.readString(second.config).replace("inbox: in", "inbox: ../in"));
        return second;
    }

    @Test
    void eachExportIsTakenOnce() throws Exception {
        Site second = second();
        List<String> expected = new ArrayList<>();
        List<Process> services =
                List.of(site.start("-XX:TieredStopAtLevel=1"), second.start("-XX:TieredStopAtLevel=1"));
        try {
            for (Site each : List.of(site, second)) {
                Site.await("the start", () -> Files.exists(each.root.resolve("state/last-look")));
            }
            for (int i = 0; i < 30; i++) {
                site.drop(i + ".csv", Site.export("S" + i, 50_000));
                expected.add("S" + i + " 50.00 final");
            }
            Site.await("an empty inbox", () -> folder.resolve("in").toFile().list().length == 0);
        } finally {
            for (Process service : services) {
                service.destroyForcibly().waitFor();
            }
        }
        site.drain();
        second.drain();

        List<String> both = new ArrayList<>(sent());
        both.addAll(sent(second));
        assertThat(both).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(folder.resolve("in")).isEmptyDirectory();
    }

    @Test
    void aKilledServiceLeavesNothingStuckAndNothingGoesTwice() throws Exception {
        Site second = second();
        for (int i = 0; i < 20; i++) {
            site.drop(i + ".csv", Site.export("S" + i, 50_000));
        }
        Process service = site.start("-XX:TieredStopAtLevel=1");
        try {
            Site.await("the first batch", () -> !Files.exists(folder.resolve("in/0.csv")));
        } finally {
            service.destroyForcibly().waitFor();
        }
        second.drain();
        assertThat(site.files("in")).noneMatch(name -> name.endsWith(".csv"));
        site.drain();

        List<String> both = new ArrayList<>(sent());
        both.addAll(sent(second));
        assertThat(both).doesNotHaveDuplicates();
        both.addAll(second.held());
        assertThat(both.stream().map(result -> result.split(" ")[0]).distinct()).hasSize(20);
        assertThat(folder.resolve("in")).isEmptyDirectory();
    }

    @Test
    void anExportThatAnotherServiceMayHaveStoredIsHeld() throws IOException {
        String export = Site.export("S1", 50_000);
        site.drop("a.csv", export).drop("b.csv", Site.export("S2", 60_000));
        // This is what a kill between the other's commit and the export's removal leaves.
        site.drop(".quant-claim", "other " + Disk.sha256(export) + " a.csv\n").drain();

        assertThat(site.held()).containsExactly("S1 50.00 restored");
        assertThat(site.status().out()).contains("by another service").doesNotContain("older than the archive");
        assertThat(sent()).containsExactly("S2 60.00 final");
        assertThat(folder.resolve("in")).isEmptyDirectory();
    }
}
