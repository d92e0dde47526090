package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Two people never become one result, and injections get the roles that were meant. All data are made up and exact. */
class WhoseResultTest {
    private static final String SHARED = "SAMPLE_NAME_SHARED";
    private static final String UNREAD = "COLUMN_NOT_READ";
    private static final String MANGLED = "SAMPLE_NAME_MANGLED";

    @TempDir
    Path folder;

    @Test
    void thePatientNamesTheSample() throws IOException {
        assertThat(run("Patient,added,area\n" + series("A", 47) + series("B", 61)))
                .containsExactly("A 47", "B 61");
        assertThat(run(curve("patient,injection") + "A,i1,,470\n,pool,,610\n")).containsExactly("A 47", "pool 61");
        assertThat(Cli.run("run", write("t.csv", "patient,added,area\nA,0,470\nA,50,970\n,0,610\n"))
                        .err())
                .contains("line 4", "is not named");
    }

    @ParameterizedTest
    @CsvSource({"patient,A,B", "collected,2026-03-01 08:00,2026-03-01 20:00"})
    void rowsThatDifferAreNeverPooled(String column, String one, String other) throws IOException {
        List<String> rows = new ArrayList<>(
                (series("S," + one, 47) + series("S," + other, 61)).lines().toList());
        Random random = new Random(23);
        for (int i = 0; i < 5; i++) {
            Collections.shuffle(rows, random);
            assertThat(run("sample," + column + ",added,area\n" + String.join("\n", rows)))
                    .containsExactlyInAnyOrder("S 47 " + SHARED, "S 61 " + SHARED);
        }
        write("s.csv", "injection,sample,%s\ni1,S,%s\ni2,S,%s\n".formatted(column, one, other));
        String unknowns = curve("sample,injection") + "a,i1,,470\nb,i2,,610\n";
        assertThat(run(unknowns, "--samples", folder.resolve("s.csv"), "--out", folder.resolve("out")))
                .containsExactly("S 47 " + SHARED, "S 61 " + SHARED);
        assertThat(Cli.run("verify", folder.resolve("out")).exit()).isZero();
    }

    @Test
    void anEmptyCellOrAnExcludedRowDiffersFromNothing() throws IOException {
        assertThat(run(curve("sample,patient") + "S,A,,460\nS,,,480\n")).containsExactly("S 47");
        write("s.csv", "injection,patient,exclude\ni1,A,nein\ni2,B,wrong tube\n");
        assertThat(run(curve("sample,injection") + "S,i1,,470\nS,i2,,610\n", "--samples", folder.resolve("s.csv")))
                .containsExactly("S 47");
    }

    @Test
    void noSumOrRatioIsMadeOfTwoPeople() throws IOException {
        Path table = write("t.csv", "sample,patient,analyte,added,area\n" + series("S,A,x", 47) + series("S,B,y", 61));
        Path method =
                write("m.yaml", "sums: [{name: s, of: [x, y]}]\nratios: [{name: r, numerator: x, denominator: y}]\n");
        JsonNode results = json(List.of("run", table, "--method", method)).get("results");
        assertThat(results.valueStream().map(result -> result.get("status").asString()))
                .containsExactly("warning", "warning", "failed", "failed");
        assertThat(results.valueStream().skip(2))
                .noneMatch(result -> result.path("estimate").isNumber());
    }

    @Test
    void datesWithNoHourThatDifferAreADoubt() throws IOException {
        assertThat(run(curve("patient,collected") + "A,2026-03-01,,470\nA,2026-03-02,,610\nB,2026-03-01,,500\n"))
                .containsExactly("A 54 " + UNREAD, "B 50");
    }

    @Test
    void anUnreadColumnThatPartsASeriesIsADoubt() throws IOException {
        String rows = ",added,area\n" + series("1", 47) + series("2", 47);
        assertThat(run("Rat" + rows)).containsExactly("t 47 " + UNREAD);
        assertThat(run("Rat" + rows.replaceAll("(?m)^\\d,(?!0,)", ","))).containsExactly("t 47 " + UNREAD);
        assertThat(run("Rat" + rows, "--samples", write("s.csv", "injection,sample\nt,S\n")))
                .containsExactly("S 47 " + UNREAD);
        for (String harmless : List.of("Replicate", "Vial no.", "Повтор")) {
            assertThat(run(harmless + rows)).containsExactly("t 47");
        }
        assertThat(run("Tube,added,area\na,0,470\na,0,470\nb,50,970\nb,50,970\nc,100,1470\nc,100,1470\n"))
                .containsExactly("t 47");
    }

    @ParameterizedTest
    @CsvSource({"Кратность,10,true", "Times,1:10,true", "Vial,10,false", "Note,turbid,false", "Born,1980-01-02,false"})
    void unreadNumbersInASheetAreADoubt(String heading, String cell, boolean doubt) throws IOException {
        Path sheet = write("s.csv", "injection," + heading + "\nS," + cell + "\n");
        assertThat(run(curve("sample,injection") + "S,,,470\n", "--samples", sheet))
                .containsExactly(doubt ? "S 47 " + UNREAD : "S 47");
    }

    @ParameterizedTest
    @ValueSource(strings = {"patient", "order"})
    void aMangledIdFollowsItsSample(String column) throws IOException {
        String table = curve("sample," + column) + "S,1.23457E+11,,470\nT,70041,,610\n";
        assertThat(run(table)).containsExactly("S 47 " + MANGLED, "T 61");
        assertThat(run(table, "--samples", write("s.csv", "injection,sample," + column + "\nS,U,\nT,V,#N/A\n")))
                .containsExactly("U 47 " + MANGLED, "V 61 " + MANGLED);
    }

    @Test
    void rolesGoByNameAndTheSheetWins() throws IOException {
        String table = curve("sample,injection") + "Blank 1,,,0\nx,zero,,0\nBlanka,,,470\nQC1,,,500\n";
        Path method = write("m.yaml", "roles: {blank: ['BLANK*', ZERO], qc: 'QC*'}\n");
        Path sheet = write("s.csv", "injection,role,conc\nBlanka,unknown,\nQC1,,50\n");
        Path out = folder.resolve("out");
        assertThat(run(table, "--method", method, "--samples", sheet, "--out", out))
                .containsExactly("Blanka 47");
        assertThat(Cli.run("verify", out).exit()).isZero();
        JsonNode record = json(List.of("run", folder.resolve("t.csv"), "--method", method, "--samples", sheet));
        assertThat(record.get("flags").toString()).containsOnlyOnce("the sheet wins");
        assertThat(record.at("/calibrations/0").toString()).contains("QC1");
        assertThat(Cli.run("run", folder.resolve("t.csv"), "--method", method, "--set", "roles.qc=*1")
                        .err())
                .contains("fits both roles.qc and roles.blank");
    }

    @Test
    void aSheetFromInitLeavesUnknownsToTheMethod() throws IOException {
        String table = curve("sample,injection") + "Blank 1,,,0\nS,,,470\n";
        assertThat(Cli.run("init", write("t.csv", table), "--out", folder).exit())
                .isZero();
        assertThat(run(table, "--samples", folder.resolve("samples.csv"), "--set", "roles.blank=blank*"))
                .containsExactly("S 47");
    }

    /** Returns rows whose area is ten times the whole concentration. */
    private static String series(String names, int conc) {
        StringBuilder rows = new StringBuilder();
        for (int added = 0; added <= 200; added += 50) {
            rows.append(names + "," + added + "," + 10 * (conc + added) + "\n");
        }
        return rows.toString();
    }

    /** Returns a header of two more columns, and standards whose area is ten times the concentration. */
    private static String curve(String columns) {
        return columns + ",conc,area\nc1,,20,200\nc2,,40,400\nc3,,60,600\nc4,,80,800\nc5,,100,1000\nc6,,120,1200\n";
    }

    /** Returns each result's sample, its estimate, and those of its flags that are tested here. */
    private List<String> run(String table, Object... options) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("run", write("t.csv", table)));
        arguments.addAll(List.of(options));
        return json(arguments)
                .get("results")
                .valueStream()
                .map(result -> result.get("sample").asString() + " "
                        + Math.round(result.get("estimate").doubleValue())
                        + result.get("flags")
                                .valueStream()
                                .map(flag -> flag.get("code").asString())
                                .filter(List.of(SHARED, UNREAD, MANGLED)::contains)
                                .map(code -> " " + code)
                                .collect(Collectors.joining()))
                .toList();
    }

    private static JsonNode json(List<Object> arguments) {
        List<Object> all = new ArrayList<>(arguments);
        all.addAll(List.of("--format", "json"));
        Cli run = Cli.run(all.toArray());
        assertThat(run.out()).as(run.err()).isNotEmpty();
        return JsonMapper.shared().readTree(run.out());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
