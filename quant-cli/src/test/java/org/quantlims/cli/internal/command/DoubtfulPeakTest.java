package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;

/** A reader's doubt of one peak follows it to whatever the sheet makes of its injection. */
class DoubtfulPeakTest {
    @TempDir
    Path folder;

    /** Returns the samples with a warning about the input, when the injection with this number is truncated. */
    private List<String> doubted(int truncated) throws IOException {
        StringBuilder export = new StringBuilder("Molecule Name,Replicate Name,File Name,Total Area,Truncated\n");
        StringBuilder sheet = new StringBuilder("injection,sample,role,conc\n");
        int[] areas = {10_200, 49_800, 100_000, 159_800, 200_200, 70_000, 90_000};
        int[] levels = {10, 50, 100, 160, 200};
        for (int i = 0; i < areas.length; i++) {
            boolean standard = i < levels.length;
            export.append("cortisol," + (standard ? "S" + i : "plasma") + ",run" + i + ".raw," + areas[i] + ","
                    + (i == truncated) + "\n");
            sheet.append("run" + i + ".raw," + (standard ? ",standard," + levels[i] : "P" + i + ",unknown,") + "\n");
        }
        Cli run = Cli.run(
                "run",
                Files.writeString(folder.resolve("export.csv"), export),
                "--samples",
                Files.writeString(folder.resolve("sheet.csv"), sheet),
                "--format",
                "json");
        assertThat(run.exit()).as(run.err()).isZero();
        return run.json()
                .get("results")
                .valueStream()
                .filter(result -> result.get("flags").findValuesAsString("code").contains("INPUT_WARNING"))
                .map(result -> result.get("sample").asString())
                .toList();
    }

    @Test
    void aStandardThatOnlyTheSheetNamesPutsItsCurveInDoubt() throws IOException {
        assertThat(doubted(-1)).isEmpty();
        assertThat(doubted(2)).containsExactly("P5", "P6");
    }

    @Test
    void aSampleThatTheSheetPartsKeepsTheDoubt() throws IOException {
        assertThat(doubted(6)).contains("P6");
    }
}
