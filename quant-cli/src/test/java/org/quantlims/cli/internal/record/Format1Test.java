package org.quantlims.cli.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.selftest.EveryRecordTest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What users stored with the first release. If this fails, mend the code: the files stay as they are. */
public class Format1Test {
    static final Path FOLDER = Cli.ROOT.resolve("quant-cli/src/test/resources/format-1");
    public static final List<String> COMMAND_LINE = List.of(
            "run", FOLDER.resolve("peaks.csv").toString(),
            "--samples", FOLDER.resolve("samples.csv").toString(),
            "--method", FOLDER.resolve("method.yaml").toString());

    private final JsonNode stored = JsonMapper.shared().readTree(FOLDER.resolve("result.json"));

    @Test
    void theRecordVerifiesAndFitsTheSchema() {
        Cli cli = Cli.run("verify", FOLDER);
        assertThat(cli.exit()).as(cli.out() + cli.err()).isZero();
        assertThat(EveryRecordTest.SCHEMA.validate(stored)).isEmpty();
    }

    @Test
    void theMethodAndTheSheetGiveTheStoredResults(@TempDir Path out) {
        // The default interval of a wide curve has been corrected since, and this key gives the earlier one.
        Cli run = Cli.run(Stream.concat(
                        COMMAND_LINE.stream(),
                        Stream.of("--set", "calibration.noise=weight", "--out", out, "--format", "json"))
                .toArray());
        assertThat(run.json().get("results").findValuesAsString("reported"))
                .isEqualTo(stored.get("results").findValuesAsString("reported"));
        List<JsonNode> differences =
                Cli.run("compare", FOLDER, out, "--format", "json").json().findValues("relativeDifference");
        assertThat(differences).isNotEmpty().allMatch(percent -> Math.abs(percent.doubleValue()) < 1e-7);
    }
}
