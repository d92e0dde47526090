package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** From a made-up table to a verified record, with what the method and {@code init} write on it. */
class LabelledRunsTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aRecordOfLevelsAliasesAndSummedChannelsVerifies() throws IOException {
        StringBuilder table = new StringBuilder("sample,analyte,channel,level,area\n");
        for (int level = 1; level <= 5; level++) {
            table.append("s%1$d,F,a,%1$d,%2$d\ns%1$d,F,b,%1$d,%3$d\n".formatted(level, 70 * level, 30 * level));
        }
        Path file = write("t.csv", table + "u,F,a,,175\nu,F,b,,75\n3E+11,F,a,,140\n3E+11,F,b,,60\n");
        Path method = write(
                "m.yaml",
                "analytes:\n  cortisol: {aliases: [F], channel: sum, levels: {1: 10, 2: 20, 3: 30, 4: 40, 5: 50}}\n");
        Path out = folder.resolve("out");
        JsonNode results = JsonMapper.shared()
                .readTree(Cli.run("run", file, "--method", method, "--out", out, "--format", "json")
                        .out())
                .get("results");
        assertThat(results.at("/0/analyte").asString()).isEqualTo("cortisol");
        assertThat(results.at("/0/value").doubleValue()).isBetween(24.999999, 25.000001);
        assertThat(results.at("/0/flags").toString()).doesNotContain("SAMPLE_NAME_MANGLED");
        assertThat(results.at("/1/flags").toString()).contains("SAMPLE_NAME_MANGLED");
        assertThat(Cli.run("verify", out).exit()).isZero();
    }

    /** The amounts are area/100: the line through the standards but the third. */
    @Test
    void likeVendorWritesWhatGivesTheVendorsAmounts() throws IOException {
        Path file = write("t.csv", """
   sample,conc,area,vendor_conc
   s1,1,100,1
   s2,2,200,2
   s3,4,470,4.7
   s4,8,800,8
   s5,16,1600,16
   s6,32,3200,32
   u,,1234.5,12.345
   """);
        Cli init = Cli.run("init", file, "--like-vendor", "--out", folder);
        assertThat(init.exit()).isZero();
        assertThat(init.out()).contains("7 of 7 amounts", "without \"s3\"");
        Cli run = Cli.run(
                "run",
                file,
                "--method",
                folder.resolve("method.yaml"),
                "--samples",
                folder.resolve("samples.csv"),
                "--format",
                "json");
        assertThat(JsonMapper.shared()
                        .readTree(run.out())
                        .at("/results/0/estimate")
                        .doubleValue())
                .isBetween(12.344999, 12.345001);
    }
}
