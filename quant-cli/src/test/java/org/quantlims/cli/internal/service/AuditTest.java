package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.disk.Disk;

/** What {@code quant audit verify} names, and what it does not. Each test starts with two delivered batches. */
class AuditTest {
    @TempDir
    Path folder;

    private Site site;

    @BeforeEach
    void start() throws IOException {
        site = new Site(folder, Site.ROWS);
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        site.drop("b.csv", Site.export("S2", 60_000)).drain();
    }

    private Cli verify() {
        return Cli.run("audit", "verify", site.config);
    }

    private void assertSound(int records) {
        Cli run = verify();
        assertThat(run.out())
                .contains("unbroken, and " + records + " archived records")
                .containsPattern("[0-9a-f]{64}");
        assertThat(run.exit()).isZero();
    }

    private void assertNames(String... words) {
        Cli run = verify();
        assertThat(run.out()).contains(words);
        assertThat(run.exit()).isEqualTo(1);
    }

    private Path record(String batch) throws IOException {
        return folder.resolve("done")
                .resolve(site.files("done").stream()
                        .filter(name -> name.contains(batch) && name.endsWith("result.json"))
                        .findFirst()
                        .orElseThrow());
    }

    /** The seven entries are the configuration's, and for each batch its arrival, its message and the answer. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            UPDATE audit SET text = replace(text, '50.00', '51.00')                     | Entry 3 was changed
            DELETE FROM audit WHERE number = 4                                          | Entry 4 was removed
            DELETE FROM audit WHERE number = 1                                          | Entry 1 was removed
            DELETE FROM audit WHERE number = 7                                          | Entry 7 was removed
            DELETE FROM audit                                                           | Entry 1 was removed
            INSERT INTO audit SELECT 8, text, hash FROM audit WHERE number = 7          | Entry 8 was changed or inserted
            UPDATE audit SET hash = '0' WHERE number = 7                                | Entry 7 was changed
            """)
    void anAlteredEntryIsNamedEvenAfterTheServiceHasGoneOn(String change, String words) throws Exception {
        assertSound(2);
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("state/quant.db"));
                Statement statement = database.createStatement()) {
            statement.execute(change);
        }
        assertNames(words);
        site.drop("c.csv", Site.export("S3", 70_000)).drain();
        assertNames(words);
    }

    @Test
    void anAlteredRecordIsNamed() throws IOException {
        Path record = record("000002");
        byte[] bytes = Files.readAllBytes(record);
        Files.writeString(record, " ", StandardOpenOption.APPEND);
        assertNames(record.toString(), "was changed");
        Files.delete(record);
        assertNames(record.toString(), "was removed");
        Files.write(record, bytes);
        for (Path inserted :
                List.of(record.resolveSibling("revision-2"), record.getParent().resolveSibling("000009-x"))) {
            Files.write(Files.createDirectory(inserted).resolve("result.json"), bytes);
            assertNames(inserted.toString(), "was inserted");
            Disk.delete(inserted);
        }
        assertSound(2);
    }

    @Test
    void aRemovalIsInOrderOnceItIsPrunedAndOnlyBeforeTheDate() throws IOException {
        Disk.delete(record("000001").getParent());
        Cli.run(
                "audit",
                "prune",
                site.config,
                "--before",
                LocalDate.now(ZoneId.systemDefault()).minusDays(1));
        assertNames("000001", "was removed");
        assertThat(Cli.run("audit", "prune", site.config, "--before", "9999-01-01")
                        .out())
                .contains("removed: 1");
        assertSound(1);
        assertThat(Cli.run("audit", "prune", site.config, "--before", "May").exit())
                .isEqualTo(2);
    }

    @Test
    void aRestoreIsNoFaultAndHidesNone() throws IOException {
        Path backup = folder.resolve("backup.zip");
        assertThat(Cli.run("backup", site.config, backup).exit()).isZero();
        site.drop("c.csv", Site.export("S3", 70_000)).drain();
        assertThat(Cli.run("restore", site.config, backup).exit()).isZero();
        assertSound(3);
        site.once();
        assertSound(3);
        Files.writeString(record("000001"), " ", StandardOpenOption.APPEND);
        assertThat(Cli.run("restore", site.config, backup).exit()).isZero();
        assertNames("000001", "was changed");
    }

    @Test
    void anImportIsNoFault() throws Exception {
        Disk.delete(folder);
        Disk.copy(Path.of(getClass().getResource("format-1").toURI()), folder);
        assertThat(verify().exit()).isZero();
        assertThat(site.outbox("dismiss", "--all").exit()).isZero();
        assertSound((int) site.files("done").stream()
                .filter(name -> name.endsWith("result.json"))
                .count());
    }

    @Test
    void anEditIsAnEntryWithItsValuesAndTheScreenFiltersAndExportsIt() throws IOException {
        try (ReviewSite review = new ReviewSite(folder, "", Site.ROWS)) {
            WorkbenchUser user = review.user("first");
            review.edit("first", 1, "injection,dilution\nS1,2\n", null);
            user.save(1, "=1+1 <b>");
            user.example("cortisol");
            assertSound(4);
            Visitor.Page page = user.open("audit?event=edited&batch=1&person=first");
            assertThat(page.text())
                    .containsSubsequence("=1+1 <b>", "before", "50.0", "after", "100.0")
                    .doesNotContain("a.csv");
            assertThat(page.body()).doesNotContain("<b>");
            assertThat(user.open("audit?batch=2&event=edited").text()).contains("No entry matches");
            assertThat(new String(user.visitor().download("/audit/csv?event=edited"), StandardCharsets.UTF_8)
                            .lines()
                            .filter(line -> line.contains("edited")))
                    .hasSize(1);
        }
    }

    @Test
    void theExportRunsNoFormulaWhereSemicolonsPartTheCells() throws IOException {
        try (ReviewSite review = new ReviewSite(folder, "", Site.ROWS)) {
            WorkbenchUser user = review.user("first");
            review.edit("first", 1, "injection,dilution\nS1,2\n", null);
            user.save(1, "diluted; twice;=1+1;");

            assertThat(new String(user.visitor().download("/audit/csv?event=edited"), StandardCharsets.UTF_8))
                    .contains("diluted; twice;'=1+1;");
        }
    }
}
