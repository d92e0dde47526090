package org.quantlims.cli.internal.service;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.Upload;

/** The sheet that an edit writes says what was changed, and nothing else. */
class SheetEditsTest {
    private static final String TABLE =
            "injection,sample,area\na,Cal 1,10\nb,Cal 2,20\nc,Cal 3,30\nd,QC 1,21\ne,P1,15\n";

    private Bench bench;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        bench = new Bench(folder);
    }

    @AfterEach
    void close() throws IOException {
        bench.close();
    }

    private static List<Peak> peaks(OpenBatch open) {
        return requireNonNull(
                        open.computed().peaks(),
                        () -> String.valueOf(open.computed().failure()))
                .peaks();
    }

    private OpenBatch set(OpenBatch open, String injection, Column column, @Nullable Object value) throws IOException {
        return bench.edit(
                open,
                bench.sheets.change(
                        open,
                        peak -> injection.equals(peak.injection())
                                ? peak.toBuilder().set(column, value).build()
                                : peak));
    }

    @Test
    void theMethodsRolesAndLevelsStillApplyAfterAnEdit() throws IOException {
        String method = "roles: {qc: ['QC*']}\nlevels: {L1: 1, L2: 2}\n";
        OpenBatch open = bench.drop(
                "run.csv", "injection,analyte,area\na,x,10\nb,x,20\nd,x,21\ne,x,15\n",
                "samples.csv", "injection,sample,level\na,,L1\nb,,L2\nd,QC 1,L2\n",
                "m.yaml", method);
        open = set(open, "e", Column.DILUTION, 2.5);
        assertThat(open.edit().sheet())
                .isEqualTo("injection,sample,dilution,exclude,level\na,,,,L1\nb,,,,L2\nd,QC 1,,,L2\ne,,2.5,,\n");

        open = bench.edit(
                open,
                new Edit(open.edit().sheet(), method.replace("L2: 2", "L2: 4").replace("qc:", "standard:")));
        assertThat(peaks(open)).extracting(Peak::conc).containsExactly(1.0, 4.0, 4.0, null);
        assertThat(peaks(open).get(2).role()).isEqualTo(Role.STANDARD);
    }

    @Test
    void aRoleInTheSheetKeepsWinningOverTheMethod() throws IOException {
        OpenBatch open = bench.drop("run.csv", TABLE, "samples.csv", "injection,role\nd,unknown\n");
        open = set(open, "e", Column.DILUTION, 2.0);
        open = bench.edit(open, new Edit(open.edit().sheet(), "roles: {blank: ['QC*']}"));
        assertThat(peaks(open).get(3).role()).isEqualTo(Role.UNKNOWN);
    }

    @Test
    void keepsWhatASheetOfLevelsGaveToAQcOfTheMethod() throws IOException {
        OpenBatch open = bench.drop(
                "run.csv",
                        "injection,role,level,area\na,standard,L1,10\nb,standard,L2,20\nQC,unknown,L2,21\ne,unknown,,15\n",
                "samples.csv", "level,conc\nL1,1\nL2,2\n",
                "m.yaml", "roles: {qc: [QC]}");
        assertThat(peaks(set(open, "e", Column.DILUTION, 2.0)))
                .extracting(Peak::conc)
                .containsExactly(1.0, 2.0, 2.0, null);
    }

    @Test
    void keepsTheUnitsOfTheEarlierSheet() throws IOException {
        OpenBatch open =
                bench.drop("run.csv", TABLE, "samples.csv", "injection,conc (mg/L),sample_amount (g)\na,1,\ne,,0.5\n");
        open = set(open, "d", Column.SAMPLE_AMOUNT, 0.25);
        assertThat(peaks(open).get(0).unit()).isEqualTo("mg/L");
        assertThat(peaks(open).subList(3, 5)).extracting(Peak::units).containsOnly(Map.of(Column.SAMPLE_AMOUNT, "g"));
    }

    @Test
    void aWarningAboutTheSheetGoesOnlyWhenItIsGivenUp() throws IOException {
        OpenBatch open = bench.drop("run.csv", TABLE, "samples.csv", "injection,conc,dilutoin\na,1,\nb,2,\ne,,10\n");
        assertThat(bench.sheets.warnings(open)).isNotEmpty();
        assertThatThrownBy(() -> set(open, "c", Column.CONC, 3.0)).hasMessageContaining("would lose");

        OpenBatch anew = bench.edit(open, bench.sheets.withoutWarnings(open));
        assertThat(peaks(set(anew, "c", Column.CONC, 3.0)))
                .extracting(Peak::conc)
                .containsExactly(1.0, 2.0, 3.0, null, null);
    }

    @Test
    void avoidsAHeaderThatTheMethodGivesAnotherMeaning() throws IOException {
        OpenBatch open = bench.drop(
                "run.csv",
                "Sample,Conc,area\na,7,10\nb,8,20\n",
                "m.yaml",
                "input: {decimalMark: comma, columns: {Sample: injection, Conc: ignore}}");
        open = set(set(open, "a", Column.CONC, 1.5), "b", Column.SAMPLE, "P; 2");
        assertThat(peaks(open)).extracting(Peak::conc).containsExactly(1.5, null);
        assertThat(peaks(open).get(1).sample()).isEqualTo("P; 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "added,area\n0,10\n0,11\n5,20\n5,21\n10,30\n10,31\n",
                "conc,area 1,area 2\n1,10,11\n2,20,21\n3,30,31\n",
                "sample,conc,caffeine area,theobromine area\nA,1,10,11\nB,2,20,21\nP,,15,16\nP,,15.5,16.5\n",
                "injection,analyte,conc,area\na,x,1,10\na,x,1,11\nb,x,2,20\n"
            })
    void leavesOutAnyOneRowOfATable(String table) throws IOException {
        OpenBatch open = bench.drop("run.csv", table);
        for (Peak row : peaks(open)) {
            assertThat(bench.sheets.toggle(open, row).sheet()).containsOnlyOnce("(draft)");
        }
        leavesOutAndBringsBack(open);
    }

    static Stream<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path folder : List.of(
                Path.of(System.getProperty("quant.root"), "docs/examples"),
                Path.of(System.getProperty("quant.shared", "none"), "batches/files"))) {
            try (Stream<Path> all = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
                all.filter(file -> file.toString().matches(".*(?<!samples|replicates)\\.(csv|txt|xlsx)"))
                        .sorted()
                        .forEach(files::add);
            }
        }
        return files.stream();
    }

    @ParameterizedTest
    @MethodSource("files")
    void editsEveryExampleAndRealBatch(Path file) throws IOException {
        String stem = String.valueOf(file.getFileName()).replaceFirst("(-export)?\\.\\w+$", "");
        List<Upload.File> files = new ArrayList<>();
        for (Path part :
                List.of(file, file.resolveSibling(stem + ".yaml"), file.resolveSibling(stem + "-samples.csv"))) {
            if (Files.exists(part)) {
                files.add(Upload.File.of(String.valueOf(part.getFileName()), Files.readAllBytes(part)));
            }
        }
        leavesOutAndBringsBack(bench.drop(files));
    }

    private void leavesOutAndBringsBack(OpenBatch open) throws IOException {
        List<Peak> before = peaks(open);
        int place = before.size() / 2;
        OpenBatch without = bench.edit(open, bench.sheets.toggle(open, before.get(place)));
        List<Peak> expected = new ArrayList<>(before);
        expected.set(
                place,
                before.get(place).toBuilder()
                        .exclude(before.get(place).exclude() == null ? "(draft)" : null)
                        .build());
        assertThat(peaks(without)).isEqualTo(expected);

        OpenBatch back =
                bench.edit(without, bench.sheets.toggle(without, peaks(without).get(place)));
        assertThat(back.computed().reported()).isEqualTo(open.computed().reported());
    }
}
