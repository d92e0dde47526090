package org.quantlims.cli.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;

class CompareCommandTest {
    @TempDir
    Path folder;

    private Path record(String name, String... results) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                "{\"formatVersion\":1,\"calibrations\":[],\"provenance\":{\"rows\":[]},\"results\":["
                        + String.join(",", results).replace('\'', '"') + "]}");
    }

    private static String result(String sample, Double value, String reported, String unit) {
        return "{'sample':'" + sample + "','analyte':'x','preferred':true,'value':" + value + ",'reported':"
                + (reported == null ? null : "'" + reported + "'") + ",'unit':"
                + (unit == null ? null : "'" + unit + "'") + "}";
    }

    private static String result(String sample, double value) {
        return result(sample, value, String.valueOf(value), "ng/mL");
    }

    /** The expected figures are from Python's statistics module, with the tabled t(0.95; 3) = 2.353363. */
    @Test
    void givesTheFiguresOfAStudyWithTwoPeriods() throws IOException {
        Path a = record("a.json", result("s1", 100), result("s2", 200), result("s3", 50), result("s4", 80));
        Path b = record("b.json", result("s1", 110), result("s2", 190), result("s3", 52), result("s4", 88));
        JsonNode x = Cli.run("compare", a, b, "--confidence", "0.9", "--format", "json")
                .json()
                .at("/analytes/0");
        Map.of(
                        "/geometricMeanRatio", 1.0456481627686474,
                        "/ratioInterval/low", 0.9638747623038278,
                        "/ratioInterval/high", 1.134359071388154,
                        "/a/mean", 107.5,
                        "/a/sd", 65.0,
                        "/a/median", 90.0,
                        "/a/lowerQuartile", 72.5,
                        "/a/upperQuartile", 125.0,
                        "/b/median", 99.0)
                .forEach((path, value) ->
                        assertThat(x.at(path).doubleValue()).as(path).isCloseTo(value, within(1e-9)));
        String russian =
                Cli.run("compare", a, b, "--confidence", "0.9", "--lang", "ru").out();
        assertThat(russian.substring(russian.indexOf("B − A")).replace("ng/mL", ""))
                .contains("Интервал 90 %", "1,046")
                .doesNotContainPattern("[a-z]{2}|\\d\\.\\d");
        assertThat(Cli.run("compare", a, b, "--confidence", "95").exit()).isEqualTo(2);
    }

    @Test
    void aPairThatIsNotPositiveHasNoRatio() throws IOException {
        JsonNode x = Cli.run(
                        "compare",
                        record("a.json", result("s1", 0)),
                        record("b.json", result("s1", 4)),
                        "--format",
                        "json")
                .json()
                .at("/analytes/0");
        assertThat(x.get("geometricMeanRatio").isNull()).isTrue();
        assertThat(x.at("/b/mean").doubleValue()).isEqualTo(4);
    }

    /** The expected figures are from R 4: t.test, and qnorm for the limits. */
    @Test
    void matchesPreferredResultsByNameAndAnalyte() throws IOException {
        Path a = record(
                "a.json",
                result("s1", 1).replace("true", "false"),
                result("s1", 100),
                result("s2", 200),
                result("s3", 50),
                result("s4", 80),
                result("s1", 10).replace("'x'", "'y'"));
        Path b = record(
                "b.json",
                result("s1", 30).replace("'x'", "'y'"),
                result("s4", 88.0, "88", "нг/мл"),
                result("s3", 52),
                result("s2", 190),
                result("s1", 110));
        Cli cli = Cli.run("compare", a, b, "--format", "json");
        assertThat(cli.exit()).as(cli.err()).isZero();
        JsonNode x = cli.json().at("/analytes/0");
        assertThat(x.get("count").intValue()).isEqualTo(4);
        Map.of(
                        "/meanRelativeDifference", 4.46024563672,
                        "/sd", 6.91635548221,
                        "/interval/low", -6.54521933848,
                        "/interval/high", 15.46571061191,
                        "/limitsOfAgreement/low", -9.09556201270,
                        "/limitsOfAgreement/high", 18.01605328613)
                .forEach((path, value) ->
                        assertThat(x.at(path).doubleValue()).as(path).isCloseTo(value, within(1e-9)));
        assertThat(cli.json().at("/analytes/1/meanRelativeDifference").doubleValue())
                .isEqualTo(100);
        assertThat(cli.json().at("/analytes/1/interval").isNull()).isTrue();
        assertThat(cli.json().get("unmatched")).isEmpty();
        assertThat(Cli.run("compare", a, b).out())
                .contains("+4.46", "-6.55 to +15.47", "-9.10 to +18.02", "needs two pairs");
    }

    @Test
    void saysWhyEachOtherResultHasNoPartner() throws IOException {
        Path a = record(
                "a.json",
                result("a\\u001b[2J", 1),
                result("failed", 1),
                result("bound", null, "<1", "ng/mL"),
                result("unit", 1),
                result("none", 1),
                result("zero", 0));
        Path b = record(
                "b.json",
                result("b", 1),
                result("failed", null, null, "ng/mL"),
                result("bound", 1),
                result("unit", 1.0, "1", "ug/L"),
                result("none", 1.0, "1", null),
                result("zero", 0));
        Cli cli = Cli.run("compare", a, b, "--format", "json");
        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.json().get("unmatched").findValuesAsString("reason"))
                .containsExactly(
                        "ONLY_IN_A",
                        "FAILED",
                        "QUALIFIED",
                        "UNITS_DIFFER",
                        "UNITS_DIFFER",
                        "NOT_POSITIVE",
                        "ONLY_IN_B");
        assertThat(Cli.run("compare", a, b).out())
                .contains("Nothing to compare", "<1 ng/mL", "1 ug/L")
                .doesNotContain("\u001b");
    }

    /** 90 and 110 are exactly 20 % of their mean apart. */
    @Test
    void aReanalysisNeedsTwoThirdsOfItsPairsWithinTwentyPerCent() throws IOException {
        Path a = record(
                "a.json", result("s1", 90), result("s2", 100), result("s3", 100), result("s4", 100), result("once", 5));
        Path b = record("b.json", result("s1", 110), result("s2", 95), result("s3", 123));
        Cli passed = Cli.run("compare", a, b, "--isr");
        assertThat(passed.exit()).isZero();
        assertThat(passed.out())
                .contains("Passed: 2 of 3 pairs (66.7 %)", "+20.63  outside")
                .doesNotContain("once");

        record("b.json", result("s1", 110), result("s2", 95), result("s3", 123), result("s4", 81));
        Cli failed = Cli.run("compare", a, b, "--isr", "--format", "json");
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.json().at("/analytes/0/isr")).hasToString("{\"within\":2,\"passed\":false}");
        assertThat(Cli.run("compare", a, b).exit()).isZero();
    }

    @Test
    void refusesTwoPreferredResults() throws IOException {
        Path a = record("a.json", result("s", 1), result("s", 2));
        Cli cli = Cli.run("compare", a, a);
        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains("results.1.preferred");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|not a Quant record",
                "[1]|not a Quant record",
                "{\"peaks\":[]}|not a Quant record",
                "sample,area|not valid JSON",
                "{\"results\":7,\"formatVersion\":2}|format 2",
                "{\"formatVersion\":\"1\"}|not a number",
                "{\"formatVersion\":0}|not the number of a format",
                "{\"formatVersion\":1}|results: the field is missing",
                "{\"formatVersion\":1,\"results\":[|ends in the middle",
                "{\"formatVersion\":1,\"results\":7}|results: this is 7, not a list",
                "{\"formatVersion\":1,\"formatVersion\":1}|Duplicate",
                "{\"formatVersion\":1} {}|more follows"
            })
    void aDamagedOrForeignFileGetsAClearError(String content, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.json"), content);
        for (Cli cli : List.of(Cli.run("compare", file, file), Cli.run("verify", file))) {
            assertThat(cli.exit()).as(cli.err()).isEqualTo(2);
            assertThat(cli.err()).contains("bad.json", message);
            assertThat(cli.out()).isEmpty();
        }
    }

    @Test
    void deepNestingIsRefusedByName() throws IOException {
        Path file = Files.writeString(folder.resolve("deep.json"), "{\"a\":".repeat(100_000));
        assertThat(Cli.run("verify", file).err()).contains("64 levels of nesting");
    }
}
