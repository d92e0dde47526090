package org.quantlims.cli.internal.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.Main;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.install.Installation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ReferenceCasesTest {
    private static final Path CASES =
            Cli.ROOT.resolve("quant-cli/src/main/resources/org/quantlims/cli/internal/selftest/cases");

    static List<ReferenceCase> bundled() throws IOException {
        return SelftestCommand.cases();
    }

    /** Returns the case's command line, with its files where the sources keep them. */
    static List<String> commandLine(ReferenceCase reference) {
        return reference.args().stream()
                .map(arg -> reference.files().contains(arg) ? CASES.resolve(arg).toString() : arg)
                .toList();
    }

    @Test
    void theSelftestGivesEveryFigureAndNamesTheInstallation() throws IOException {
        Cli cli = Cli.run("selftest");
        assertThat(cli.out().lines()).noneMatch(line -> line.endsWith("DIFFERS"));
        assertThat(cli.exit()).as(cli.err()).isZero();
        assertThat(cli.out())
                .contains(
                        System.getProperty("java.runtime.version"),
                        "PASSED: all " + bundled().size() + " cases")
                .containsPattern("Date +\\d{4}-\\d\\d-\\d\\dT")
                .containsPattern("calibrations.0.slope +1.00211681802045 +1.002116818\\d+ +1e-10 +ok");
    }

    /** The series is exactly on a line that gives 30, from 15 pairs. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'expect':{'results.0.value':30.0001}",
                "'expect':{'results.0.value':null}",
                "'expect':{'results.0.addition.pairwise.count':14}",
                "'expect':{'results.0.technique':'ratio'}",
                "'expect':{'results.1.value':null}",
                "'expect':{},'flags':['LOW_R2']",
                "'expect':{},'exit':1"
            })
    void theSelftestCanFail(String wrong) throws IOException {
        assertFails("'args':['run','exact-line.csv']," + wrong);
    }

    /** Only SIMULATED-02 follows a large peak closely enough to be flagged. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'SIMULATED-02, cortisol':'ok'",
                "'SIMULATED-02, cortisol':'warning'",
                "'SIMULATED-02, cortisol':'warning BLANK_TOO_HIGH'",
                "'SIMULATED-02, cortisol':'failed CARRY_OVER'",
                "'SIMULATED-03, cortisol':'warning CARRY_OVER'",
                "'SIMULATED-03, cortisone':'ok'"
            })
    void aFlagThatIsMissedOrMisplacedFailsTheSelftest(String wrong) throws IOException {
        assertFails("'args':['run','simulated-carry-over.csv','--set','calibration.weight=1/x2'],"
                + "'verdicts':{'SIMULATED-01, cortisol':'ok'," + wrong + "}");
    }

    private static void assertFails(String members) throws IOException {
        String json = "[{'name':'wrong','source':'','tolerance':1e-6," + members + "}]";
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Console console = new Console(out, new ByteArrayOutputStream(), false);
        int exit = new SelftestCommand(console, Clock.systemUTC(), Main::run, () -> new Installation(List.of()))
                .run(ReferenceCase.parse(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
        console.out().flush();
        assertThat(exit).isEqualTo(1);
        assertThat(out.toString(StandardCharsets.UTF_8))
                .containsOnlyOnce("DIFFERS")
                .contains("FAILED: 1 of 1 cases differ (wrong)");
    }

    @Test
    @EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
    void theCasesKeptOutsideTheProjectAgree() throws IOException {
        Path folder = Path.of(System.getProperty("quant.shared"), "cases");
        byte[] json = Files.readAllBytes(folder.resolve("cases.json"));
        JsonNode entries = JsonMapper.shared().readTree(json);
        List<ReferenceCase> cases = ReferenceCase.parse(json);
        assertThat(cases).isNotEmpty().hasSize(entries.size());
        for (int i = 0; i < cases.size(); i++) {
            ReferenceCase reference = cases.get(i);
            assertThat(reference.run(Main::run, folder)).as(reference.name()).allMatch(ReferenceCase.Check::agrees);
            if (entries.get(i).has("intervalHolds")) {
                Stream<Object> args = reference.args().stream()
                        .map(arg -> reference.files().contains(arg) ? folder.resolve(arg) : arg);
                JsonNode interval = Cli.run(Stream.concat(args, Stream.of("--format", "json"))
                                .toArray())
                        .json()
                        .at("/results/0/interval");
                assertThat(entries.get(i).get("intervalHolds").doubleValue())
                        .as(reference.name())
                        .isBetween(
                                interval.get("low").doubleValue(),
                                interval.get("high").doubleValue());
            }
        }
    }
}
