package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Copies that have stalled, or are still under way. */
class UnfinishedCopyTest extends SiteWithFolder {
    private static final String CUT = Site.export("S1", 50_000, "S2", 15_000).strip();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
    void onlyWhatTheLastCellAffectsIsHeld(String encoding) throws IOException {
        Files.writeString(folder.resolve("in/a.csv"), CUT, Charset.forName(encoding));
        Files.writeString(folder.resolve("in/b.csv"), Site.export("S3", 70_000), Charset.forName(encoding));
        site.drain();

        assertThat(site.held()).containsExactly("S2 15.00 cut-short");
        assertThat(sent()).containsExactlyInAnyOrder("S1 50.00 final", "S3 70.00 final");
    }

    @Test
    void theWholeExportReplacesWhatWasHeld() throws IOException {
        site.drop("a.csv", CUT).drain();
        site.drop("a.csv", CUT + "0\n").drain();

        assertThat(sent()).containsExactly("S1 50.00 final", "S2 150.00 final");
        assertThat(site.held()).isEmpty();
    }

    @Test
    void aCutThatLeavesABoundIsHeld() throws IOException {
        site.drop("a.csv", Site.export("S1", 150).strip()).drain();

        assertThat(site.held()).singleElement().asString().startsWith("S1 <").endsWith("cut-short");
    }

    @Test
    void aCutStandardHoldsItsWholeCurve() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000, "S2", 60_000) + "STD-6,cortisol,standard,120,120000")
                .drain();

        assertThat(site.held()).containsExactly("S1 50.00 cut-short", "S2 60.00 cut-short");
    }

    @Test
    void aLastCellThatEntersNoResultHoldsNothing() throws IOException {
        String export = Site.export("S1", 50_000).replace("\n", ",fine\n").replace("area,fine", "area,comment");
        site.drop("a.csv", export.strip()).drain();

        assertThat(sent()).containsExactly("S1 50.00 final");
    }

    @Test
    void aSheetCanBeCutToo() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000, "S2", 60_000))
                .drop("a.samples.csv", "injection,dilution\nS1,2\nS2,1")
                .drain();

        assertThat(sent()).containsExactly("S1 100.0 final");
        assertThat(site.held()).containsExactly("S2 60.00 cut-short");
    }

    @Test
    void inAFolderAWholeLastCellDoesNotHideACutOne() throws IOException {
        site.drop("run/a.csv", "sample,analyte,area,role\nS3,cortisol,70000,unknown")
                .drop("run/b.csv", CUT)
                .drain();

        assertThat(sent()).containsExactlyInAnyOrder("S1 50.00 final", "S3 70.00 final");
        assertThat(site.held()).containsExactly("S2 15.00 cut-short");
    }

    @Test
    void anInboxCanTrustTheLastLine() throws IOException {
        site.configure("settleSeconds: 0\nlastLine: trust", Site.ROWS);
        site.drop("a.csv", CUT).drain();

        assertThat(sent()).containsExactly("S1 50.00 final", "S2 15.00 final");
    }

    @EnabledOnOs(OS.LINUX)
    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "run/a.csv"})
    void aFileThatIsOpenForWritingWaits(String name) throws IOException {
        site.drop(name, Site.export("S1", 50_000)).drop("b.csv", Site.export("S2", 60_000));
        try (OutputStream writer = Files.newOutputStream(folder.resolve("in/" + name), StandardOpenOption.APPEND);
                var reader = Files.newInputStream(folder.resolve("in/b.csv"))) {
            assertThat(reader.read()).isPositive();
            writer.flush();
            assertThat(site.once().err()).contains("open for writing");
            assertThat(sent()).containsExactly("S2 60.00 final");
        }
        site.drain();

        assertThat(sent()).containsExactly("S2 60.00 final", "S1 50.00 final");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run/more.csv.part",
                "run/more.TMP",
                "run/deep/more.csv.filepart",
                "run/.more.csv.Ab12Cd",
                "run.samples.csv.part"
            })
    void aBatchWaitsForAPartWithATemporaryName(String part) throws IOException {
        site.drop("run/a.csv", Site.export("S1", 50_000))
                .drop(part, "sample,analyte,role,area\nS2,cortisol,unknown,15\n");

        assertThat(site.drain().err()).contains("run waits", "temporary name");
        assertThat(site.files("in")).hasSize(2);
        assertThat(sent()).isEmpty();

        Files.delete(folder.resolve("in").resolve(part));
        site.drain();
        assertThat(sent()).containsExactly("S1 50.00 final");
    }
}
