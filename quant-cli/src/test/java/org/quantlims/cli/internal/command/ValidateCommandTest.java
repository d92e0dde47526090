package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;

/** The standards lie on area = concentration, so a QC reads as its area and each figure can be had by hand. */
class ValidateCommandTest {
    private static final String HEADER = "sample,role,conc,area,experiment,dilution,exclude,acquired\n";
    private static final String M10 = "--set=calibration.acceptance=m10";

    @TempDir
    Path folder;

    private Path run(String name, String... rows) throws IOException {
        String standards = IntStream.of(10, 20, 50, 100, 200, 400)
                .mapToObj(conc -> "S" + conc + ",standard," + conc + "," + conc + "\n")
                .collect(Collectors.joining());
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), HEADER + standards + String.join("\n", rows) + "\n");
    }

    private static String qcs(String experiment, double nominal, double... areas) {
        return Arrays.stream(areas)
                .mapToObj(area -> "QC" + area + ",qc," + nominal + "," + area + "," + experiment)
                .collect(Collectors.joining("\n"));
    }

    private static JsonNode validate(Object... arguments) {
        Cli cli = Cli.run(Stream.concat(Stream.of("validate", "--format=json"), Stream.of(arguments))
                .toArray());
        assertThat(cli.err()).isEmpty();
        assertThat(cli.exit()).isEqualTo(cli.json().get("status").asString().equals("failed") ? 1 : 0);
        return cli.json();
    }

    private static String refusal(Object... arguments) {
        Cli cli = Cli.run(
                Stream.concat(Stream.of("validate"), Stream.of(arguments)).toArray());
        assertThat(cli.exit()).as(cli.err()).isEqualTo(2);
        return cli.err();
    }

    private static List<String> each(JsonNode list, String field) {
        return list.valueStream()
                .map(item -> item.get(field).toString().replace("\"", ""))
                .toList();
    }

    private static void assertFigure(JsonNode node, String field, double expected) {
        assertThat(node.get(field).doubleValue()).as(field).isCloseTo(expected, within(1e-6));
    }

    @Test
    void groupsFollowTheInputAndTheLowestLevelHasTwentyPerCent() throws IOException {
        JsonNode analyte = validate(run(
                        "a.csv", qcs("", 100, 85, 85), qcs("thaw", 20, 16.9), qcs("", 10, 12, 12), qcs("", 50, 40, 60)))
                .at("/analytes/0");
        assertThat(each(analyte.get("groups"), "nominal")).containsExactly("100.0", "20.0", "10.0", "50.0");
        assertThat(each(analyte.get("groups"), "passed")).containsExactly("true", "false", "true", "false");
        assertFigure(analyte.at("/groups/3"), "cv", 100 * Math.sqrt(200) / 50);
        assertThat(analyte.get("missing").toString())
                .contains("A third run", "fifth replicate", "a high level (from 300");
    }

    @Test
    void oneRunFailsAGroupThatPassesOverAll() throws IOException {
        JsonNode group = validate(run("a.csv", qcs("", 100, 83, 84)), run("b.csv", qcs("", 100, 99, 101, 100, 102)))
                .at("/analytes/0/groups/0");
        assertFigure(group, "accuracy", 569.0 / 6);
        assertThat(each(group.get("runs"), "passed")).containsExactly("false", "true");
        assertThat(group.get("passed").booleanValue()).isFalse();
    }

    @Test
    void aRoutineRunNeedsOnlyOneOfItsDuplicates() throws IOException {
        String steady = qcs("", 100, 99, 101, 100, 102) + "\n" + qcs("thaw", 100, 99, 101, 100, 102);
        JsonNode groups = validate(
                        run("a.csv", steady), run("b.csv", qcs("", 100, 100, 128), qcs("thaw", 100, 100, 128)))
                .at("/analytes/0/groups");
        assertThat(each(groups, "passed")).containsExactly("true", "false");
        assertFigure(groups.get(0), "mean", 105);
    }

    @Test
    void aQcWithNoPeakFailsAndAnExcludedOneIsNamed() throws IOException {
        JsonNode validation = validate(
                run("a.csv", qcs("", 100, 99, 101), "lost,qc,100,", qcs("", 50, 49, 51), "spilt,qc,50,5,,,vial broke"));
        assertThat(each(validation.at("/analytes/0/groups"), "passed")).containsExactly("false", "true");
        assertThat(each(validation.at("/analytes/0/groups"), "count")).containsExactly("2", "2");
        assertThat(validation.get("warnings").toString())
                .contains("spilt (a.csv", "vial broke", "lost\\\" in a.csv has no value: no peak was found");
    }

    @Test
    void aRejectedRunCountsOnlyIfItsQcsAloneFailedIt() throws IOException {
        String others = qcs("", 20, 20, 20) + "\n" + qcs("", 300, 300, 300);
        Path badCurve = run("curve.csv", qcs("", 100, 50, 51), others);
        Files.writeString(
                badCurve,
                Files.readString(badCurve).replace("50,50\n", "50,80\n").replace("200,200\n", "200,140\n"));
        JsonNode validation = validate(
                run("good.csv", qcs("", 100, 99, 101), others),
                run("qcs.csv", qcs("", 100, 70, 72), others),
                badCurve,
                M10);
        assertThat(each(validation.at("/analytes/0/curves"), "status")).containsExactly("warning", "failed", "failed");
        assertThat(each(validation.at("/analytes/0/curves"), "counted")).containsExactly("true", "true", "false");
        assertFigure(validation.at("/analytes/0/groups/0"), "mean", 85.5);
        assertThat(validation.get("warnings").toString())
                .contains("left out of the figures: curve.csv", "kept in the figures: qcs.csv");
        assertThat(validate(badCurve, M10).get("status").asString()).isEqualTo("failed");
    }

    @Test
    void aRunCountsThatItsExcludedQcsAloneFailed() throws IOException {
        Path spilt = run(
                "spilt.csv",
                qcs("", 20, 19, 21),
                qcs("", 300, 300, 300),
                "a,qc,100,5,,,vial broke",
                "b,qc,100,6,,,vial broke");
        JsonNode analyte = validate(spilt, M10).at("/analytes/0");
        assertThat(each(analyte.get("curves"), "status")).containsExactly("failed");
        assertThat(each(analyte.get("curves"), "counted")).containsExactly("true");
        assertFigure(analyte.at("/groups/0"), "mean", 20);
    }

    /** Six of seven standards are enough, but without the top one the range no longer holds the high QCs. */
    @Test
    void aRunWhoseRangeLostAQcLevelIsLeftOut() throws IOException {
        Path narrow = run(
                "narrow.csv",
                "S800,standard,800,800,,,vial broke",
                qcs("", 20, 20, 20),
                qcs("", 100, 100, 100),
                qcs("", 600, 600, 600));
        JsonNode curves = validate(narrow, M10).at("/analytes/0/curves");
        assertThat(curves.at("/0/flags").toString()).contains("must cover 3 QC levels, and covers 2");
        assertThat(each(curves, "counted")).containsExactly("false");
    }

    /** Against a surrogate matrix, an experiment's unspiked QCs give its own level; a trace is no such level. */
    @Test
    void unspikedQcsGiveEachLotItsEndogenousLevel() throws IOException {
        JsonNode groups = validate(run(
                        "a.csv",
                        qcs("lot 1", 0, 29, 31),
                        qcs("lot 1", 100, 125, 127),
                        qcs("lot 2", 0, 0.5, 1.5),
                        qcs("lot 2", 100, 104)))
                .at("/analytes/0/groups");
        assertThat(groups.at("/0/accuracy").isNull()).isTrue();
        assertFigure(groups.get(0), "cv", 100 * Math.sqrt(2) / 30);
        assertFigure(groups.get(1), "accuracy", 96);
        assertFigure(groups.get(1), "mean", 126);
        assertFigure(groups.get(3), "accuracy", 104);
        assertThat(each(groups, "passed")).containsOnly("true");
    }

    /** The expected figures are from R: weighted lm, the pool as intercept/slope, and anova. */
    @Test
    void theExampleOfAnEndogenousAnalyteLacksOnlyItsLongTermStability() {
        Path example = Cli.EXAMPLES.resolve("validation");
        JsonNode analyte = validate(
                        example.resolve("simulated-day1.csv"),
                        example.resolve("simulated-day2.csv"),
                        example.resolve("simulated-day3.csv"),
                        "--method",
                        example.resolve("method.yaml"))
                .at("/analytes/0");
        assertThat(analyte.get("status").asString()).isEqualTo("warning");
        assertThat(analyte.get("missing").valueStream().map(JsonNode::asString))
                .singleElement()
                .asString()
                .startsWith("Long-term");
        assertFigure(analyte.at("/groups/2"), "accuracy", 100.44943502);
        assertFigure(analyte.at("/groups/2"), "intermediateSd", 1.19823361);
    }

    @Test
    void blanksAreHeldAgainstTheLowestStandardAndItsInternalStandard() throws IOException {
        Path run = Files.writeString(folder.resolve("a.csv"), """
                sample,role,conc,area,is_area,experiment
                S1,standard,10,100,1000
                S2,standard,20,200,1000
                S3,standard,40,400,1000
                limit,blank,,20,50,selectivity
                clean,blank,,,,selectivity
                analyte,blank,,21,,selectivity
                internal,blank,,,60,carry-over
                zero,blank,,8,800,carry-over
                routine,blank,,90,
                """);
        JsonNode blanks = validate(run).at("/analytes/0/blanks");
        assertThat(each(blanks, "passed")).containsExactly("true", "true", "false", "false", "true");
        assertFigure(blanks.get(3), "internalStandard", 6);
        assertFigure(blanks.get(4), "response", 10);
        assertThat(blanks.at("/4/internalStandard").isNull()).isTrue();
    }

    @Test
    void aRecordGivesTheFiguresOfItsExportUnlessItWasEdited() throws IOException {
        Path a = run("a.csv", qcs("", 100, 98, 103));
        Path b = run("b.csv", qcs("", 100, 104, 105));
        Cli.run("run", a, "--out", folder.resolve("monday"));
        Path record = folder.resolve("monday/result.json");
        assertFigure(validate(record.getParent(), b).at("/analytes/0/groups/0"), "repeatabilitySd", Math.sqrt(6.5));
        assertThat(each(validate(record, b).get("runs"), "name")).containsExactly("monday", "b.csv");
        assertThat(refusal(a, b, record)).contains("monday: this is the same run as a.csv");

        Files.writeString(record, Files.readString(record).replace("\"area\":103.0", "\"area\":99.0"));
        assertThat(refusal(record, b)).contains("result.json: the record does not verify", "calibrations.0.qcs.0");
    }

    @Test
    void theSameRunOrAnotherUnitIsRefused() throws IOException {
        Path a = run("a.csv", qcs("", 100, 98, 103));
        assertThat(refusal(a, a)).contains("the same run");
        assertThat(refusal(a, run("resorted.csv", qcs("renamed", 100, 103, 98)), "--lang=ru"))
                .contains("тот же цикл, что и a.csv");
        Path b = run("b.csv", qcs("", 100, 104, 105));
        Files.writeString(a, Files.readString(a).replace(",conc,", ",conc (ng/mL),"));
        Files.writeString(b, Files.readString(b).replace(",conc,", ",conc (nmol/L),"));
        assertThat(refusal(a, b)).contains("b.csv", "\"nmol/L\" here, and in \"ng/mL\" in a.csv");
        assertThat(refusal(Cli.EXAMPLES.resolve("agreement-addition.csv"))).contains("no calibration curve");
    }

    @Test
    void runsUnderAnotherMethodAreNamed() throws IOException {
        Cli.run(
                "run",
                run("a.csv", qcs("", 100, 98, 103)),
                "--set=calibration.weight=1/x",
                "--out",
                folder.resolve("weighted"));
        JsonNode validation = validate(run("b.csv", qcs("", 100, 104, 105)), folder.resolve("weighted"));
        assertThat(validation.at("/warnings/0").asString())
                .contains("weighted and b.csv differ in calibration.weight.");
        assertThat(each(validation.get("runs"), "method")).containsExactly("1", "2");
    }

    @Test
    void aSheetBesideARunIsItsOwnAndEqualNamesAreToldApart() throws IOException {
        Path a = run("1/run.csv", "X,unknown,,98");
        Path sheet = Files.writeString(
                folder.resolve("1/run.samples.csv"), "injection,role,conc,experiment\nX,qc,100,bench-top\n");
        Path b = run("2/run.csv", qcs("bench-top", 100, 104));
        JsonNode group = validate(a, sheet, b).at("/analytes/0/groups/0");
        assertFigure(group, "mean", 101);
        assertThat(each(group.get("runs"), "name")).hasSize(2).doesNotHaveDuplicates();
        assertThat(refusal(sheet, b)).contains("belongs to none of the runs");
    }

    @Test
    void theChartFollowsTheCalendarAndFromTheEleventhRunOnJudgesByTheRunsBefore() throws IOException {
        List<Object> runs = new ArrayList<>();
        for (int day = 14; day >= 1; day--) {
            runs.add(run(
                    "day" + day + ".csv",
                    "Q1,qc,100," + (day > 10 ? 112 + 0.01 * day : 100 + 0.01 * day) + ",,,,2026-03-" + (10 + day)
                            + " 09:00",
                    qcs("", 100, 101)));
        }
        JsonNode group = validate(runs.toArray()).at("/analytes/0/groups/0");
        assertThat(group.at("/runs/3/name").asString()).isEqualTo("day4.csv");
        assertThat(group.at("/runs/10/values/0/westgard").toString()).isEqualTo("[\"1-3s\"]");
        assertFigure(group.at("/runs/10/baseline"), "mean", (100.055 + 101) / 2);
        assertThat(validate(runs.subList(1, 11).toArray()).toString()).doesNotContain("1-3s");
        runs.add("--out=" + folder.resolve("out"));
        validate(runs.toArray());
        assertThat(folder.resolve("out/validation.html")).content().contains("class=\"cross\"", "<td>1-3s</td>");
    }

    @Test
    void controlsAreChartedAgainstTheirAssignedLimitsFromTheFirstRun() throws IOException {
        Path method = Files.writeString(
                folder.resolve("m.yaml"), "controls: [{sample: C, mean: 100, sd: 2}, {sample: D, mean: 50, sd: 1}]");
        JsonNode analyte = validate(
                        run("a.csv", "C,qc,100,105,,,,", "D,unknown,,50,,,,"),
                        run("b.csv", "C,qc,100,104.5,,,,", "D,unknown,,51,,,,"),
                        "--method",
                        method,
                        "--out",
                        folder.resolve("out"))
                .at("/analytes/0");
        assertFigure(analyte.at("/controls/0/values/1"), "z", 2.25);
        assertFigure(analyte.at("/controls/1/values/1"), "z", 1);
        assertThat(analyte.at("/controls/0/values/1/westgard")).hasToString("[\"2-2s\"]");
        assertThat(analyte.at("/groups/0/runs/1/values/0/westgard")).hasToString("[\"2-2s\"]");
        assertThat(folder.resolve("out/validation.html"))
                .content()
                .contains("Assigned mean", "class=\"cross\"", "<td>2-2s</td>");
    }

    @Test
    void theMethodSetsTheToleranceAndNoGuidelineMissesNothing() throws IOException {
        Path run = run("a.csv", qcs("", 100, 107, 108, 109));
        JsonNode plain = validate(run, "--guideline", "none");
        assertThat(plain.get("status").asString()).isEqualTo("ok");
        assertThat(plain.at("/analytes/0/missing")).isEmpty();
        JsonNode strict = validate(run, "--set", "checks.qc=5");
        assertFigure(strict.at("/analytes/0/groups/0"), "tolerance", 5);
        assertThat(strict.get("status").asString()).isEqualTo("failed");
    }

    @Test
    void theFilesKeepUsersTextAsTextAndAreNotReplacedUnasked() throws IOException {
        Path out = folder.resolve("out");
        Path a = run("a.csv", qcs("=1+1 <script>\u001b", 100, 98, 103));
        Path b = run("b.csv", qcs("=1+1 <script>\u001b", 100, 99, 103));
        Cli cli = Cli.run("validate", a, b, "--out", out, "--lang", "ru");
        assertThat(cli.out()).contains("Эксперименты", "Третий цикл").doesNotContain("\u001b");
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder("validation.html", "validation.xlsx", "validation.json");
        assertThat(out.resolve("validation.html"))
                .content(StandardCharsets.UTF_8)
                .contains("&lt;script&gt;", "Карта Леви")
                .doesNotContain("<script", "\u001b");
        try (ZipFile book = new ZipFile(out.resolve("validation.xlsx").toFile())) {
            assertThat(new String(
                            book.getInputStream(book.getEntry("xl/worksheets/sheet1.xml"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains("=1+1", "<v>4", "<v>100.7")
                    .doesNotContain("<f>");
        }
        assertThat(refusal(a, "--out", out)).contains("--force");
        assertThat(Cli.run("validate", a, "--out", out, "--force").exit()).isZero();
    }

    @Test
    void noFileIsReplacedIfOneCannotBe() throws IOException {
        Path out =
                Files.createDirectories(folder.resolve("out/validation.json")).getParent();
        Path report = Files.writeString(out.resolve("validation.html"), "signed");
        Cli cli = Cli.run("validate", run("a.csv", qcs("", 100, 98, 103)), "--out", out, "--force");
        assertThat(report).hasContent("signed");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("validation.html", "validation.json");
        assertThat(cli.err()).contains("validation.json: a folder has this name");
    }

    /** The workbook's sheet of blanks has the columns sample and response, as a peak table may. */
    @Test
    void itsFilesAreNotReadAsPeaksOfTheirFolder() throws IOException {
        Path day = run("day/a.csv", "P-1,unknown,,60", "lot 1,blank,,1.5,selectivity")
                .getParent();
        validate(day, "--out", day);
        JsonNode record = Cli.run("run", day, "--format=json").json();
        assertThat(each(record.get("results"), "sample")).containsExactly("P-1");
        assertThat(record.get("flags").toString()).doesNotContain("validation.");
    }
}
