package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;

class InspectCommandsTest {
    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("export.csv"), text);
    }

    private static JsonNode run(Object... args) {
        Cli cli = Cli.run(Stream.concat(Stream.of("run", "--format", "json"), Stream.of(args))
                .toArray());
        assertThat(cli.exit()).as(cli.err()).isLessThan(2);
        return cli.json();
    }

    private JsonNode runWithTemplates(Path export) {
        return run(export, "--method", folder.resolve("method.yaml"), "--samples", folder.resolve("samples.csv"));
    }

    @Test
    void peaksShowsWhatWasRead() throws IOException {
        Path file = write("sample,conc,area,vial\na\u001B[2J,1.5,100,7\nb,,n.d.,8");
        assertThat(Cli.run("peaks", file).out()).isEqualTo("""
                line  sample        analyte  role      conc  area
                   2  a<U+001B>[2J  analyte  standard   1.5   100
                   3  b             analyte  unknown         n.d.

                Peaks: 1, and 1 not detected.
                Read export.csv as table.
                Note: export.csv: columns not read: "vial". The method's input.columns can say what they mean.
                """);
        JsonNode peaks = Cli.run("peaks", file, "--format", "json").json().get("peaks");
        assertThat(peaks.get(0).get("area").doubleValue()).isEqualTo(100);
        assertThat(peaks.get(1).get("area").isNull()).isTrue();
        assertThat(Cli.run("peaks", file, "--format", "csv").exit()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"cortisol", "=cmd|' /C calc'!A0", "no", "1e3", "a: {b} # \"\"c\"\" \\", "две\nстроки\u2028😀"})
    void theTemplatesLoadAndChangeNothing(String name) throws IOException {
        String row = '"' + name + "\",\"" + name + "\",";
        Path file = write(
                "sample,analyte,added,area,rt\n" + row + "0,100,3.1\n" + row + "5,203,3.1\n" + row + "10,298,3.1\n");
        assertThat(Cli.run("init", file, "--out", folder).exit()).isZero();
        assertThat(runWithTemplates(file).get("results")).isEqualTo(run(file).get("results"));

        Path method = folder.resolve("method.yaml");
        Files.writeString(
                method, Files.readString(method).replace("    # retentionTime", "    unit: g\n    retentionTime"));
        assertThat(runWithTemplates(file).at("/results/0/unit").asString()).isEqualTo("g");
    }

    @Test
    void everyHintIsAKeyThatLoads() throws IOException {
        Path file = write("injection,analyte,rt,area\ni1,x,3.1,100\ni1,,5.2,40");
        Cli.run("init", file, "--out", folder);
        Path method = folder.resolve("method.yaml");
        Files.writeString(method, Files.readString(method).replaceAll("(?m)^( *)# (?=[a-z\" ])", "$1"));
        Cli cli = Cli.run("peaks", file, "--method", method, "--set", "input.decimalMark=dot");
        assertThat(cli.out()).as(cli.err()).contains("peak at 5.20");
    }

    @Test
    void theTemplatesKeepWhatInitWasGiven() throws IOException {
        Path file = write("injection;sample;added;area\ni1;s;0;1,001\ni2;s;1,125;2,003\ni3;s;2,250;2,998");
        assertThat(Cli.run("init", file, "--out", folder, "--set", "input.decimalMark=comma")
                        .exit())
                .isZero();
        assertThat(runWithTemplates(file).at("/results/0/value").doubleValue()).isCloseTo(1.125, withinPercentage(2));
    }

    @Test
    void initNeverOverwritesUnasked() throws IOException {
        Path file = write("area\n1");
        Path sheet = Files.writeString(folder.resolve("samples.csv"), "injection,role\nexport,blank\n");
        assertThat(Cli.run("init", file, "--out", folder).err()).contains("--force");
        assertThat(Cli.run("init", file, "--samples", sheet, "--out", folder, "--force")
                        .exit())
                .isEqualTo(2);
        assertThat(sheet).content().contains("blank");
        assertThat(folder.resolve("method.yaml")).doesNotExist();
        assertThat(Cli.run("init", file, "--out", folder, "--force").exit()).isZero();
        assertThat(sheet).content().contains("export,,,,,");
    }
}
