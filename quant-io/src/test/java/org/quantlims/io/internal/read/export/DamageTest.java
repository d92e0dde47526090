package org.quantlims.io.internal.read.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;

/** A damaged export gives peaks or an error that a user can act on, and never another exception or a hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamageTest {
    private static final String EXPORTS = "org.quantlims.io.internal.read.export.Exports";

    /**
     * A cut at the end of a row or table can leave a sound file, and so can one in a row's last cell. Whatever is read
     * from a cut file must then have the areas that the whole file has.
     */
    @ParameterizedTest
    @MethodSource(EXPORTS + "#sound")
    void cutAtEveryByte(String name) throws IOException {
        byte[] whole = Files.readAllBytes(Exports.fixture(name));
        List<Peak> truth =
                Exports.readerOf(name).read(Exports.instead(name, whole)).peaks();
        // In one the area is the last cell; the other, cut before its sums, has their parts.
        boolean cutShows = !name.endsWith("standard-among-compounds.csv") && !name.endsWith("grouped-peaks.txt");
        for (int length = 0; length < whole.length; length++) {
            Batch batch = readOrNull(name, Exports.instead(name, Arrays.copyOf(whole, length)));
            if (name.endsWith(".cdf") || (name.matches(".*\\.(json|xml)") && length < whole.length - 1)) {
                assertThat(batch).as("cut to %d bytes", length).isNull();
            } else if (batch != null && cutShows) {
                for (Peak peak : batch.peaks()) {
                    if (peak.analyte() == null && peak.area() == null) {
                        continue;
                    }
                    assertThat(truth)
                            .as("cut to %d bytes: %s", length, peak)
                            .anyMatch(real -> Objects.equals(real.area(), peak.area())
                                    && (real.line() == peak.line()
                                            || peak.isInternalStandard()
                                            || Objects.equals(real.rt(), peak.rt())));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "shimadzu-ascii/two-detectors.txt, 2\t3.518\t2401",
        "shimadzu-ascii/two-detectors.txt, 2\tTheobromine",
        "shimadzu-ascii/two-detectors.txt, 0.01667",
        "shimadzu-ascii/two-detectors.txt, ults(Detector B)",
        "shimadzu-quant-browser/nicotine.txt, 2\tu_1.lcd\tUrine\tUnknown(QA/QC)\t1\t2.101",
        "shimadzu-quant-browser/nicotine.txt, Name\tNicotine-d4",
        "chemstation-report-txt/two-styles.txt, Signal 2",
        "masshunter-quant/shared-standard.csv, 3300",
        "targetlynx-txt/by-sample.txt, 2\tQuercetin\t\t\t\t10.0",
        "sciex-txt/multiquant.txt, 50100.5",
        "chemstation-csv/Report00.CSV, \"Column 5",
        "chemstation-csv/REPORT01.CSV, 3.5",
        "chemstation-xml/Result.xml, </Results>",
        "targetlynx-xml/calibrated.xml, <SAMPLE id=\"3",
        "empower-ars/two-pages.ars, \"30122",
        "totalchrom-tx0/dots.TX0, 3.941",
        "chromeleon-txt/bromide.txt, 083",
        "openlab-table/three-parts.csv, 57.972",
        "openlab-txt/two-samples.txt, 3336",
        "msd-chemstation/results.csv, [PBM",
        "msd-chemstation/rteres.txt, 2  10.166",
        "skyline-csv/transitions.csv, 2100",
        "allotrope-asm/measurement-list.json, \"Water\""
    })
    void aCutIsNamed(String name, String before) throws IOException {
        String text = Files.readString(Exports.fixture(name));
        Source source =
                Exports.instead(name, text.substring(0, text.indexOf(before)).getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> Exports.readerOf(name).read(source)).hasMessageContaining("cut short");
    }

    @Test
    void aHeaderThatDeclaresTooMuchIsRefused() throws IOException {
        String name = "andi-cdf/anions.cdf";
        byte[] bytes = Files.readAllBytes(Exports.fixture(name));
        int peakCount = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("peak_number") + 12;
        ByteBuffer.wrap(bytes).putInt(peakCount, Integer.MAX_VALUE);
        assertThatThrownBy(() -> Exports.readerOf(name).read(Source.of("big.cdf", bytes)))
                .hasMessageContaining("declares more than the file's");
    }

    @Test
    void jsonKeepsToTheLimitsEvenWhereItIsNotRead() {
        assertThat(refusalOfAsm("[".repeat(64) + "]".repeat(64))).contains("64 levels of nesting");
        assertThat(refusalOfAsm("[".repeat(63) + "]".repeat(63))).doesNotContain("nesting");
        assertThat(refusalOfAsm('"' + "x".repeat(100_001) + '"')).contains("100,000 characters a cell");
        assertThat(refusalOfAsm("{\"value\": 1, \"value\": 2}")).contains("damaged");
        assertThat(refusalOfAsm("1} {\"a\": 1")).contains("not one JSON object");
    }

    @Test
    void xmlKeepsToTheLimitsEvenWhereItIsNotRead() {
        assertThat(refusalOfXml("<a>".repeat(64) + "</a>".repeat(64))).contains("64 levels of nesting");
        assertThat(refusalOfXml("<a>".repeat(63) + "</a>".repeat(63))).contains("no peak table");
        assertThat(refusalOfXml("<GROUPDATA name='" + "x".repeat(100_001) + "'/>"))
                .contains("100,000 characters a cell");
        assertThat(refusalOfXml("<a b='" + "x".repeat(2_000_000) + "'/>")).contains("100,000 characters a cell");
        assertThat(refusalOfXml("<GROUPDATA>&other;</GROUPDATA>")).contains("damaged");
    }

    private static String refusalOfXml(String content) {
        Source source =
                Source.of("a.xml", ("<QUANDATASET>" + content + "</QUANDATASET>").getBytes(StandardCharsets.UTF_8));
        return catchThrowable(() -> Exports.readerOf("targetlynx-xml/").read(source))
                .getMessage();
    }

    static List<String> textsOfLines() throws IOException {
        return ResavedTest.texts().stream()
                .filter(name -> !name.matches(".*\\.(json|xml)"))
                .toList();
    }

    /** A printed report has no columns, so its whole line counts as a cell. */
    @ParameterizedTest
    @MethodSource("textsOfLines")
    void aLineKeepsToTheLimits(String name) throws IOException {
        String text = ResavedTest.text(name);
        for (String line : List.of("x".repeat(100_001), "x,;\t".repeat(100_001))) {
            Source source = Exports.instead(name, (text + "\n" + line).getBytes(StandardCharsets.UTF_8));
            assertThatThrownBy(() -> Exports.readerOf(name).read(source))
                    .hasMessageMatching(".*100,000 (columns|characters).*");
        }
    }

    private static String refusalOfAsm(String value) {
        String json = "{\"$asm.manifest\": \"\", \"other\": " + value + "}";
        try {
            return Exports.readerOf("allotrope-asm/")
                    .read(Source.of("a.json", json.getBytes(StandardCharsets.UTF_8)))
                    .toString();
        } catch (QuantException e) {
            return e.getMessage();
        }
    }

    private static Batch readOrNull(String name, Source source) {
        try {
            return Exports.readerOf(name).read(source);
        } catch (QuantException e) {
            // A ChemStation report is several files.
            assertThat(e.getMessage()).matches("(?is)(" + Pattern.quote(source.name()) + "|Report0).*");
            return null;
        }
    }
}
