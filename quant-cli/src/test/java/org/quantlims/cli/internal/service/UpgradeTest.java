package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Revision;
import tools.jackson.databind.json.JsonMapper;

/**
 * A state of format 1, as the file store of release 1.1.0 wrote it from simulated exports. The fixture is never to be edited. Of batch 1,
 * S1 and S2 were accepted, S3 was dismissed, S4 is held, and Pool was not sent. Batch 2 repeats it, and batch 3 was rejected. The commit
 * of batch 4, with a message for S5, is half carried out.
 */
class UpgradeTest extends SiteWithLims {
    private Path state;
    private String journal;

    @BeforeEach
    void copyTheOldState() throws Exception {
        Disk.delete(site.config);
        Disk.delete(folder.resolve("method.yaml"));
        Disk.copy(Path.of(getClass().getResource("format-1.1").toURI()), folder);
        Files.writeString(site.config, Files.readString(site.config).replace("port: 2575", "port: " + lis.port()));
        state = folder.resolve("state");
        journal = Files.readString(state.resolve("journal.jsonl"));
    }

    @Test
    void commandsThatOnlyReadSeeAllOfItAndChangeNothing() throws IOException {
        String before = Disk.sha256(folder);

        assertThat(site.held()).containsExactly("S4 >200", "S3 >200 old-content");
        assertThat(site.only("pending")).isEqualTo(6);
        assertThat(batches())
                .containsExactly(
                        "4 b.csv 1 1 sending",
                        "3 broken.csv 0 0 unreadable",
                        "2 again.csv 0 0 review",
                        "1 a.csv 1 5 review");
        assertThat(Cli.run("users", "list", site.config).out()).isEqualTo("analyst\n");
        assertThat(site.status().json().at("/notSent/0/sample").asString()).isEqualTo("Pool");
        assertThat(site.status().json().at("/destinations/0/outcome").asString())
                .isEqualTo("accepted");
        assertThat(Cli.run("watch", site.config, "--dry-run").out()).contains("Would try number 6 again");

        assertThat(Disk.sha256(folder)).isEqualTo(before);
    }

    @Test
    void workGoesOnWhereItStopped() throws IOException {
        expectWhole();
        assertThat(site.journal("upgraded"))
                .singleElement()
                .satisfies(line -> assertThat(line.has("unreadable")).isFalse());

        // The old release gave S2's interval to the last digit. That is no change of the result.
        String first = Files.readString(folder.resolve("done/2026-12-25/000001-a_csv/input/a.csv"));
        site.outbox("dismiss", 5, "--reason", "as before");
        site.drop("a.csv", first.replace("S1,cortisol,unknown,,50000", "S1,cortisol,unknown,,55000"))
                .drain();
        assertThat(lis.briefs()).containsExactly("S5 80.00 F", "S1 55.00 C");
        assertThat(site.items("held"))
                .extracting(item -> item.get("number").asLong())
                .allMatch(number -> number > 6);
    }

    @Test
    void anOldDismissalAndTheLastUnitAreRemembered() throws IOException {
        site.drain();
        site.drop("c.csv", Site.export("S3", Site.TOO_HIGH)).drain();
        assertThat(site.outbox("list", "--format", "json").out())
                .contains("root dismissed the same result in batch 1 (clotted)");

        Files.writeString(folder.resolve("method.yaml"), "unit: mg/L\n");
        site.drop("d.csv", Site.export("S6", 60_000)).drain();
        assertThat(site.held()).contains("S6 60.00 unit-changed");
    }

    @Test
    void anArchivedBatchCanBeComputedFromItsRecipe() throws IOException {
        site.drain();
        Revision revision = site.revise(4, null);
        assertThat(revision.number()).isEqualTo(2);
        assertThat(folder.resolve("done").resolve(revision.origin().archive()).resolve("results.csv"))
                .content()
                .contains("S5", "ng/mL");
        assertThat(site.held()).noneMatch(held -> held.startsWith("S5"));
    }

    @Test
    void aDamagedRecordAffectsOnlyItsOwnBatch() throws IOException {
        Files.writeString(folder.resolve("done/2026-12-25/000001-a_csv/result.json"), "{\"results\":[");
        site.outbox("release", 2);
        site.drain();
        assertThat(lis.briefs()).containsExactly("S5 80.00 F", "S4 > F");
        assertThat(batches()).contains("4 b.csv 1 1 done", "1 a.csv 0 0 done");
        assertThat(site.journal("upgraded").get(0).get("unreadable")).hasToString("[1]");
    }

    @Test
    void aDamagedFileOfTheStateIsNamedAndNothingIsUpgraded() throws IOException {
        Files.writeString(state.resolve("held/2.json"), "{\"num");
        String before = Disk.sha256(state);
        assertThat(site.once().err()).contains("2.json", "is damaged");
        assertThat(Disk.sha256(state)).isEqualTo(before);
    }

    @Test
    void nothingIsUpgradedWhileAnotherServiceRuns() throws Exception {
        Process holder = new ProcessBuilder(
                        Site.tool("java"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        OlderService.class.getName(),
                        state.toString())
                .start();
        try {
            assertThat(holder.getInputStream().read()).isEqualTo('!');
            assertThat(site.outbox("release", 2).err()).contains("an older Quant is running");
            assertThat(site.once().err()).contains("already running");
            assertThat(site.status().json().get("running").asBoolean()).isTrue();
            assertThat(state.resolve("quant.db")).doesNotExist();
        } finally {
            holder.destroyForcibly().waitFor();
        }
        expectWhole();
    }

    /** Holds the lock as a running service does, until its input ends. */
    static final class OlderService {
        public static void main(String[] args) throws IOException {
            try (FileChannel lock = FileChannel.open(Path.of(args[0], "service.lock"), StandardOpenOption.WRITE)) {
                lock.lock();
                System.out.println("!");
                System.in.read();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"importing", "quant.db", "format-1", "format-1/closed"})
    void aKillLosesNothing(String onceThereIs) throws Exception {
        lis.replies = message -> Receiver.Reply.AR;
        Process service = site.start("-XX:TieredStopAtLevel=1");
        try {
            while (service.isAlive() && !Files.exists(state.resolve(onceThereIs)) && lis.got.isEmpty()) {
                Thread.onSpinWait();
            }
        } finally {
            service.destroyForcibly().waitFor();
        }
        assertThat(site.held()).containsExactly("S4 >200", "S3 >200 old-content");
        lis.got.clear();
        lis.replies = message -> Receiver.Reply.AA;
        expectWhole();
    }

    @Test
    void anInterruptedMoveIsFinished() throws IOException {
        site.outbox("rebuild", 2);
        for (String name : List.of("held", "users", "last-batch.json")) {
            Files.move(state.resolve("format-1").resolve(name), state.resolve(name));
        }
        expectWhole();
    }

    @Test
    void afterGoingBackTheOldFilesAreImportedAnew() throws IOException {
        site.outbox("dismiss", 2);
        for (String name : Disk.names(state.resolve("format-1"))) {
            Files.move(
                    state.resolve("format-1").resolve(name), state.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        expectWhole();
        assertThat(site.files("state")).anyMatch(name -> name.matches("replaced-.*/quant.db"));
    }

    @Test
    void aUserWhoWasAddedBeforeTheFirstStartIsKept() throws IOException {
        Site fresh = new Site(folder.resolve("fresh"), Site.ROWS);
        Disk.copy(state.resolve("users"), fresh.root.resolve("state/users"));
        fresh.drain();
        assertThat(Cli.run("users", "list", fresh.config).out()).isEqualTo("analyst\n");
    }

    private void expectWhole() throws IOException {
        site.drain();
        assertThat(lis.briefs()).containsExactly("S5 80.00 F");
        assertThat(lis.got.get(0).raw().getBytes(StandardCharsets.UTF_8))
                .isEqualTo(JsonMapper.shared()
                        .readTree(state.resolve("format-1/commit/4"))
                        .at("/message/base64")
                        .binaryValue());
        assertThat(site.held()).containsExactly("S4 >200", "S3 >200 old-content");
        assertThat(folder.resolve("done/2026-12-25/000004-b_csv/result.json")).exists();
        assertThat(site.files("in")).isEmpty();
        assertThat(state.resolve("journal.jsonl")).content().startsWith(journal);
        assertThat(site.journal("received"))
                .extracting(line -> line.get("batch").asLong())
                .containsExactly(1L, 4L);
        assertThat(state.resolve("format.json")).hasContent("{\"formatVersion\":2,\"id\":\"44ec9e60\"}");
        assertThat(state.resolve("format-1/format.json")).hasContent("{\"formatVersion\":1,\"id\":\"44ec9e60\"}");
        assertThat(Disk.names(state))
                .filteredOn(name -> !name.startsWith("replaced-"))
                .containsExactly(
                        "change.lock",
                        "format-1",
                        "format.json",
                        "journal.jsonl",
                        "last-look",
                        "logs",
                        "quant.db",
                        "service.lock");
    }

    private List<String> batches() {
        return Cli.run("batches", site.config, "--format", "json")
                .json()
                .get("batches")
                .valueStream()
                .map(batch -> Stream.of("number", "name", "revision", "results", "state")
                        .map(field -> batch.get(field).asString())
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
