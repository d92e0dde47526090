package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.disk.Disk;
import tools.jackson.databind.JsonNode;

/** Several instruments, the folders and methods that they use, and what an administrator is shown. */
class InboxesTest {
    @TempDir
    Path folder;

    @Test
    void eachInboxHasItsOwnMethodPatternAndDeliveries() throws IOException {
        Site site = new Site(folder);
        Files.writeString(folder.resolve("other.yaml"), "unit: ug/L\n");
        Files.writeString(site.config, """
                method: method.yaml
                settleSeconds: 0
                inboxes:
                  - {path: in/lcms, samples: 'S\\d+', deliveries: [folder]}
                  - {path: in/gc, method: other.yaml, subfolders: watch}
                deliveries: [%s, %s]
                """.formatted(Site.ROWS, Site.SENAITE));
        site.drop("lcms/run.csv", Site.export("S1", 50_000, "Pool", 60_000, "S1 again", 65_000));
        site.drop("gc/v1.2/run.csv", Site.export("vial", 70_000))
                .drop("gc/v1.2/run.samples.csv", "injection,sample\nvial,G1\n");
        site.drop("gc/v1.2/more.csv", Site.export("G2", 80_000)).drop("gc/v1.2/bad.csv", "?");

        assertThat(site.drain().err()).contains("do not match samples: Pool, S1 again");
        assertThat(site.texts("out"))
                .map(text -> text.lines().skip(1).collect(Collectors.joining()))
                .containsExactly("S1,CORT,50.00,ng/mL,final", "G1,CORT,70.00,ug/L,final", "G2,CORT,80.00,ug/L,final");
        assertThat(site.files("senaite")).hasSize(2);
        assertThat(folder.resolve("in/gc/v1.2")).isEmptyDirectory();
        assertThat(site.files("rejected")).containsExactly("v1.2/bad.csv", "v1.2/bad.csv.reason.txt");
        assertThat(site.files("done")).anyMatch(name -> name.endsWith("not-sent.txt"));
        assertThat(Cli.run("status", site.config).out()).contains("Pool (batch 1)", "v1.2/bad.csv");
    }

    @Test
    void faultsOfInboxesAreNamed() throws IOException {
        Site site = new Site(folder);
        Map.of(
                        "inbox: in\ninboxes: [{path: b}]",
                        "both inbox and inboxes",
                        "inboxes: [{path: a}, {path: a/b}]",
                        "overlaps the inbox",
                        "inboxes: [{path: a, deliveries: [lis]}]",
                        "no delivery is named",
                        "inboxes: [{path: a, samples: '('}]",
                        "not a regular expression",
                        "inboxes: [{path: a, archive: b}]",
                        "no such key")
                .forEach((keys, words) -> {
                    try {
                        Files.writeString(site.config, keys);
                    } catch (IOException e) {
                        throw new AssertionError(e);
                    }
                    assertThat(site.once().err()).contains(words);
                });
    }

    @Test
    void aDropFolderIsMadeOnlyTheFirstTime() throws IOException {
        Site site = new Site(folder, Site.ROWS);
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        Files.move(folder.resolve("out"), folder.resolve("away"));

        assertThat(site.drop("b.csv", Site.export("S2", 60_000)).once().exit()).isEqualTo(3);
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(site.status().json().at("/destinations/0/answer").asString()).contains("is gone");
        Files.move(folder.resolve("away"), folder.resolve("out"));
        site.drain();
        assertThat(site.files("out")).hasSize(2);
    }

    @Test
    void aDropFolderOnAnotherFileStoreIsNotWrittenTo() throws IOException {
        Path memory = Path.of("/dev/shm");
        assumeTrue(
                Files.isWritable(memory) && !Files.getFileStore(memory).equals(Files.getFileStore(folder)),
                "there is no second file store");
        Path share = Files.createTempDirectory(memory, "share");
        try {
            Site site = new Site(folder, Site.ROWS);
            Files.createSymbolicLink(folder.resolve("out"), share);
            site.drop("a.csv", Site.export("S1", 50_000)).drain();
            Files.delete(folder.resolve("out"));
            Files.createDirectory(folder.resolve("out"));

            assertThat(site.drop("b.csv", Site.export("S2", 60_000)).once().err())
                    .contains("stays pending", "mount its share");
            assertThat(site.files("out")).isEmpty();
            assertThat(site.outbox("moved", "folder").exit()).isZero();
            assertThat(site.journal("folder-moved")).hasSize(1);
            site.drain();
            assertThat(site.files("out")).hasSize(1);
        } finally {
            Disk.delete(share);
        }
    }

    @Test
    void aRunningServiceFollowsItsMethodAndStatusSaysWhatWaits() throws Exception {
        Site site = new Site(folder, Site.ROWS);
        assertThat(site.status().json().get("running").asBoolean()).isFalse();
        assertThat(site.status().exit()).isEqualTo(1);
        Process service = site.start("-XX:TieredStopAtLevel=1");
        try {
            Site.await(
                    "the first look",
                    () -> !site.status().json().get("lastLook").isNull());
            assertThat(site.status().exit()).isZero();

            Files.writeString(folder.resolve("method.yaml"), "unti: ug/L\n");
            site.drop("a.csv", Site.export("S1", 50_000));
            Site.await(
                    "the complaint",
                    () -> Files.readString(folder.resolve("console.txt")).contains("wait for a valid method"));
            JsonNode status = site.status().json();
            assertThat(status.get("waiting").asInt()).isEqualTo(1);
            assertThat(status.at("/waitingDrops/0/for").asString()).isEqualTo("method");
            assertThat(status.at("/problems/0").asString()).contains("method.yaml, line 1");
            assertThat(site.status().exit()).isEqualTo(1);

            Disk.replace(folder.resolve("method.yaml"), "unit: ug/L\n".getBytes(StandardCharsets.UTF_8));
            Site.await(
                    "the delivery",
                    () -> site.status()
                            .json()
                            .at("/destinations/0/outcome")
                            .asString("")
                            .equals("accepted"));
            assertThat(site.texts("out")).singleElement().asString().contains("50.00,ug/L");
            assertThat(site.journal("method-changed"))
                    .last()
                    .extracting(line -> line.get("sha256").asString())
                    .isEqualTo(Disk.sha256("unit: ug/L\n"));
        } finally {
            service.destroyForcibly().waitFor();
        }
    }

    @Test
    void heldResultsAreListedAndDecidedByBatchAndCause() throws IOException {
        Site site = new Site(folder, Site.ROWS);
        Object[] high = IntStream.range(0, 120)
                .boxed()
                .flatMap(i -> Stream.of("S" + i, Site.TOO_HIGH + i))
                .toArray();
        site.drop("a.csv", Site.export("S0", 50_000)).drain();
        site.drop("b.csv", Site.export(high))
                .drop("c.csv", Site.export("T1", Site.TOO_HIGH))
                .drain();

        String list = site.outbox("list").out();
        assertThat(list)
                .contains(
                        "Batch 2, ",
                        "- 119 held for ABOVE_RANGE",
                        "- 1 held for bound-over-value+ABOVE_RANGE",
                        "and 109 more",
                        "Batch 3, ");
        assertThat(list.lines()).hasSizeLessThan(40);
        assertThat(site.outbox("list", "--batch", 2).out()).contains("S119 ").doesNotContain("T1");

        assertThat(site.outbox("release", "--batch", 2, "--flag", "ABOVE_RANGE").exit())
                .as("one has another cause too")
                .isEqualTo(1);
        assertThat(site.held()).containsExactly("S0 >200 bound-over-value", "T1 >200");
        assertThat(site.outbox("release", "--flag", "bound-over-value+ABOVE_RANGE")
                        .exit())
                .isZero();
        assertThat(site.outbox("dismiss", "--batch", 3).exit()).isZero();
        assertThat(site.held()).isEmpty();
    }

    @Test
    void theStatusNamesARejectedFolderThatCannotBeReadToItsEnd() throws IOException {
        Site site = new Site(folder);
        site.drop("run/a.csv", "no peaks").drain();
        // Root may read anything, but not by a path that is longer than the system's limit.
        String deep = ("x".repeat(200) + "/").repeat(12);
        Files.createDirectories(folder.resolve("tail/" + deep));
        Path end =
                Files.createDirectories(folder.resolve("rejected/run/" + deep)).resolve("tail");
        Files.move(folder.resolve("tail"), end);
        Cli status = site.status();
        Files.move(end, folder.resolve("tail"));

        assertThat(status.out()).as(status.err()).contains("\"rejected\":1");
    }
}
