package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;

/** The forms of the Injections, Method and Columns screens, over HTTP. */
class EditorScreensTest {
    private static final String AREAS = "sample,area\nC1,100\nC2,200\nC3,300\nC4,400\nC5,500\nP1,250\n";
    private static final String TWO_ANALYTES =
            "sample,analyte,conc,area\nC1,a,1,100\nC1,b,10,100\nC2,a,2,200\nC2,b,20,200\nP1,a,,150\nP1,b,,150\n";

    private Path folder;
    private ReviewSite site;
    private Visitor analyst;

    @BeforeEach
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        site = new ReviewSite(folder, "", Site.ROWS);
        analyst = site.loggedIn("first");
    }

    @AfterEach
    void stop() throws IOException {
        site.close();
    }

    /** Drops files that are given as name, text, name, text. */
    private void drop(String... files) throws IOException {
        StringBuilder body = new StringBuilder("--part\r\nContent-Disposition: form-data; name=\"token\"\r\n\r\n"
                + analyst.get("/").form("name=\"token\"").get("token") + "\r\n");
        for (int i = 0; i < files.length; i += 2) {
            body.append("--part\r\nContent-Disposition: form-data; name=\"files\"; filename=\"" + files[i]
                    + "\"\r\n\r\n" + files[i + 1] + "\r\n");
        }
        byte[] bytes = (body + "--part--\r\n").getBytes(StandardCharsets.UTF_8);
        HttpURLConnection upload = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + site.port + "/upload").toURL().openConnection(Proxy.NO_PROXY);
        upload.setInstanceFollowRedirects(false);
        upload.setDoOutput(true);
        upload.setRequestProperty("Content-Type", "multipart/form-data; boundary=part");
        upload.setRequestProperty(
                "Cookie",
                analyst.cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
        upload.getOutputStream().write(bytes);
        assertThat(upload.getResponseCode()).isEqualTo(303);
        upload.disconnect();
    }

    private String page(String screen) throws IOException {
        Visitor.Page page = analyst.get("/batch/1" + screen);
        assertThat(page.status()).isEqualTo(200);
        return page.body();
    }

    private Visitor.Page post(String action, String... fields) throws IOException {
        Map<String, String> form = analyst.get("/batch/1/history").form("name=\"stamp\"");
        for (int i = 0; i < fields.length; i += 2) {
            form.put(fields[i], fields[i + 1]);
        }
        return analyst.post("/batch/1/" + action, form);
    }

    private void apply(String action, String... fields) throws IOException {
        Visitor.Page answer = post(action, fields);
        assertThat(answer.status()).as(answer.body()).isEqualTo(303);
    }

    private static String field(String name, String value) {
        return "name=\"" + name + "\" value=\"" + value + "\"";
    }

    @Test
    void anExportWithoutStandardsLeadsToItsInjections() throws IOException {
        drop("run.csv", AREAS);
        assertThat(page(""))
                .contains("No usable curve", "Say what each injection is")
                .doesNotContain("Other fits");
        assertThat(page("?lang=ru")).contains("</i>отказ</a>");

        apply("injections", "conc-0", "1", "conc-1", "2", "conc-2", "3", "conc-3", "4", "conc-4", "5");
        assertThat(page("?lang=en")).contains("Other fits").doesNotContain("Say what each injection is");
    }

    @Test
    void typedConcentrationsMakeACurve() throws IOException {
        drop("run.csv", AREAS);
        apply(
                "injections",
                "conc-0",
                "0,5",
                "conc-1",
                "1",
                "conc-2",
                "1.5",
                "conc-3",
                "2",
                "conc-4",
                "2,5",
                "role-4",
                "Стандарт",
                "dilution-5",
                "7",
                "exclude-5",
                "no");

        // The line is 200 per unit, so P1 holds 250 / 200 * 7.
        assertThat(page("")).contains("8.75");
        assertThat(page("/injections?lang=ru")).contains(field("conc-0", "0,5"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "conc-1|5 mg|is not a number",
                "conc-1|1,000|Write 1000 or 1.000",
                "conc-1|-1|below zero",
                "conc-1|1e40|too large",
                "dilution-1|0|above zero",
                "role-1|spike|is not a role",
                "sample-1|' '|cannot be empty"
            })
    void aBadCellIsNamedInANoticeAndNothingChanges(String cell, String text, String problem) throws IOException {
        drop("run.csv", AREAS);
        analyst.headers.put("HX-Request", "true");
        Visitor.Page answer = post("injections", "conc-0", "1", cell, text);

        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.head()).contains("HX-Retarget: #notice");
        assertThat(answer.body()).contains("Row 2 (C2)", problem);
        assertThat(page("/injections")).doesNotContain("id=\"draft\"");
    }

    @Test
    void aCellOfOneAnalyteLeavesTheOtherAlone() throws IOException {
        drop("run.csv", TWO_ANALYTES);
        apply("injections", "conc-0", "", "dilution-2", "2");
        apply("injections", "analyte", "b", "conc-0", "11", "exclude-1", "split peak");

        assertThat(page("/injections?analyte=b")).contains(field("conc-0", "11"), field("exclude-1", "split peak"));
        assertThat(page("/injections?analyte=a"))
                .contains(field("conc-0", "1"), field("dilution-2", "2"))
                .doesNotContain("split peak");

        apply("injections", "analyte", "b", "conc-0", "");
        assertThat(page("/injections?analyte=b")).contains(field("conc-0", "10"), "has a value again");
    }

    @Test
    void turningThePageAppliesWhatWasTyped() throws IOException {
        drop(
                "run.csv",
                AREAS
                        + IntStream.range(2, 250)
                                .mapToObj(i -> "P" + i + ",250\n")
                                .collect(Collectors.joining()));

        assertThat(post("injections", "dilution-199", "3", "to", "2").head()).contains("injections?page=2");
        assertThat(page("/injections?page=2")).contains("201–254 of 254").doesNotContain("dilution-199");
        assertThat(page("/injections")).contains(field("dilution-199", "3"));
    }

    @Test
    void aSheetThatCannotBeReadCanBeSetAside() throws IOException {
        drop("run.csv", AREAS, "samples.csv", "injection,conc\nC9,1\n");
        assertThat(page("/injections")).contains("id=\"empty-sheet\"");
        assertThat(page("/columns")).contains("id=\"empty-sheet\"");

        apply("sheet");
        apply("injections", "conc-0", "1");
        assertThat(page("/injections")).contains(field("conc-0", "1"));
    }

    @Test
    void theFormSetsKeysForAllOrOneAndKeepsComments() throws IOException {
        drop("run.csv", TWO_ANALYTES, "m.yaml", "# SOP 7\nunit: ppm  # by mass\n");
        apply("method", "unit", "mg/L", "checks.qc", "12,5", "roles.qc", "QC*; K", "confidence", "");
        apply("method", "analyte", "b", "calibration.weight", "1/x2");

        assertThat(page("/method").replace("&#34;", "\"")).contains("""
                # SOP 7
                unit: mg/L  # by mass
                checks:
                  qc: 12.5
                roles:
                  qc: ["QC*", K]
                analytes:
                  b:
                    calibration:
                      weight: 1/x2
                </textarea>""", "default: line");
        assertThat(page("/method?analyte=b&lang=ru"))
                .contains("как у всех: 12,5")
                .doesNotContain("roles.qc");
        assertThat(post("method", "confidence", "95").status()).isEqualTo(400);
    }

    @Test
    void aRatioIsAddedAndReplacedWithoutYaml() throws IOException {
        drop("run.csv", TWO_ANALYTES + "C3,a,3,300\nC3,b,30,300\n");
        apply("ratio", "name", "1: r", "numerator", "a", "denominator", "b");
        apply("ratio", "name", "1: r", "numerator", "b", "denominator", "a");

        assertThat(page("/method").replace("&#34;", "\""))
                .contains("ratios: [{name: \"1: r\", numerator: b, denominator: a}]\n");
        assertThat(post("ratio", "name", "same", "numerator", "a", "denominator", "a")
                        .status())
                .isEqualTo(400);
    }

    @Test
    void aTabletAssayIsSetUpWithoutYaml() throws IOException {
        drop("tablets.csv", Files.readString(Cli.EXAMPLES.resolve("tablets.csv")));
        apply(
                "method",
                "calibration.model",
                "single-level",
                "resultUnit",
                "%LC",
                "standard.purity",
                "99.8",
                "standard.water",
                "0.2",
                "assay.labelClaim",
                "500",
                "assay.unitMass",
                "600",
                "impurities.of",
                "paracetamol",
                "impurities.disregard",
                "0.05",
                "report.decimals",
                "2");
        apply(
                "method",
                "analyte",
                "paracetamol",
                "specification.low",
                "95",
                "report.decimals",
                "1",
                "suitability.rsd",
                "2");
        apply("method", "analyte", "4-aminophenol", "calibration.responseFactor", "0.8");
        apply("method", "analyte", "total impurities", "specification.high", "0.1");

        assertThat(page("")).contains("99.3, conforms", "0.18, does not conform");
    }

    @Test
    void aColumnThatWasNotReadLeadsToTheColumns() throws IOException {
        drop("run.csv", "Volunteer,added,area\n1,0,100\n1,5,151\n1,10,199\n2,0,110\n2,5,159\n2,10,211\n");

        assertThat(page("")).contains("tab-columns", "tab-injections");
        assertThat(new WorkbenchUser(analyst, "/").cause(1, "COLUMN_NOT_READ").body())
                .contains("to-columns");
        assertThat(page("/columns")).contains("mass of a tablet");
    }

    @Test
    void anInvalidTextIsRefusedWithItsLine() throws IOException {
        drop("run.csv", AREAS);
        assertThat(post("yaml", "yaml", "unit: ppm\r\nwieght: 2\r\n").body()).contains("line 2", "wieght");
        assertThat(page("/method")).doesNotContain("id=\"draft\"");
    }

    @Test
    void aTypedMethodReadsNoFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other.yaml"), "unit: from-the-file\n");
        drop("run.csv", AREAS);
        for (String text : List.of("include: ", "unit: !include ", "input:\n  sheet: ", "samples: ")) {
            assertThat(post("yaml", "yaml", text + other).body() + page("/method") + page(""))
                    .doesNotContain("from-the-file");
        }
    }

    @Test
    void aSavedMethodIsReplacedOnlyOnRequest() throws IOException {
        drop("run.csv", AREAS, "m.yaml", "unit: ppm\n");
        apply("keep", "name", "Nitrate");
        apply("yaml", "yaml", "unit: ppb\n");
        assertThat(post("keep", "name", "Nitrate").status()).isEqualTo(409);
        apply("adopt", "name", "Nitrate");
        assertThat(page("/method")).contains(field("unit", "ppm"));

        apply("yaml", "yaml", "unit: ppt\n");
        apply("keep", "name", "Nitrate", "replace", "yes");
        apply("drop");
        apply("adopt", "name", "Nitrate");
        assertThat(page("/method")).contains(field("unit", "ppt"));
    }

    @Test
    void recoversTheVendorsCurve() throws IOException {
        // The data system's line goes through zero: its slope is the sum of xy over that of x², 5800 / 55.
        StringBuilder table = new StringBuilder("sample,analyte,conc,area,vendor_conc\n");
        for (int level = 1; level <= 8; level++) {
            int area = level <= 5 ? 20 + 100 * level : 40 * level;
            table.append(
                    "S" + level + ",a," + (level <= 5 ? level : "") + "," + area + "," + area * 55.0 / 5800 + "\n");
        }
        drop("run.csv", table.toString());
        apply("vendor");
        assertThat(page("/method")).contains("reproduced for 1 of 1 analytes", "model: origin");
    }

    @Test
    void namedColumnsLeadOnToReview() throws IOException {
        drop("run.csv", "Vial;Level X;First;Second\nC1;1;100,5;99,5\nC2;2;200;200\nC3;3;300;300\nP1;;250;250\n");
        assertThat(page("/columns")).contains("Level X", "100,5").doesNotContain(" --");
        assertThat(post("columns", "column-0-0", "sample").head()).contains("/batch/1/columns");

        assertThat(post(
                                "columns",
                                "column-0-1",
                                "conc",
                                "column-0-2",
                                "area",
                                "column-0-3",
                                "area",
                                "decimalMark",
                                "comma")
                        .head())
                .containsPattern("/batch/1\\s");
        assertThat(page("/method"))
                .contains(
                        "Vial: sample", "First: area 1", "Second: area 2", "decimalMark: comma", "id=\"tab-columns\"");
    }

    @Test
    void theTabletExampleConformsInTheGridAndInItsPane() throws IOException {
        drop(
                "tablets.csv",
                Files.readString(Cli.EXAMPLES.resolve("tablets.csv")),
                "tablets.yaml",
                Files.readString(Cli.EXAMPLES.resolve("tablets.yaml")));
        assertThat(page("?sample=SIMULATED-A&analyte=paracetamol"))
                .contains("99.3, conforms", "limits 95 to 105, simple rule", "RRT 1.42", ">0.0 %")
                .doesNotContain("−0.0 %", "Other fits");
        assertThat(analyst.get("/template?kind=assay&part=method").body()).contains("labelClaim");
    }

    @Test
    void aResultByIsotopeDilutionHasAPane() throws IOException {
        drop(
                "run.csv",
                Files.readString(Cli.EXAMPLES.resolve("isotope-dilution.csv")),
                "run.yaml",
                Files.readString(Cli.EXAMPLES.resolve("isotope-dilution.yaml")));
        assertThat(page("?analyte=cortisol")).contains("isotope dilution");
    }
}
