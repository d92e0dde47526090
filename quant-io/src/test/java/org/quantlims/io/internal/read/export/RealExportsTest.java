package org.quantlims.io.internal.read.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.BatchReader;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Files that real instruments wrote, against the counts that their manifest took by other means. */
@EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
class RealExportsTest {
    /** The manifest counts an area of zero, which is how these vendors write "not found". Quant gives it no area. */
    private static final Map<String, Integer> ZERO_AREAS =
            Map.of("masshunter-quant/steroids-final-conc.csv", 5, "skyline-csv/molecule-transition-results.csv", 1);

    private static Path folder() {
        return Path.of(System.getProperty("quant.shared"), "exports");
    }

    private static Stream<JsonNode> manifest() {
        return JsonMapper.shared().readTree(folder().resolve("manifest.json")).valueStream();
    }

    static Stream<String> files() {
        return manifest().map(entry -> entry.get("file").asString());
    }

    @Test
    void theManifestListsEveryFile() throws IOException {
        try (Stream<Path> files = Files.walk(folder())) {
            assertThat(files.filter(file -> Files.isRegularFile(file) && !file.endsWith("manifest.json")))
                    .containsExactlyInAnyOrderElementsOf(
                            files().map(folder()::resolve).toList());
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void agreesWithTheManifest(String name) {
        JsonNode entry = manifest()
                .filter(each -> each.get("file").asString().equals(name))
                .findFirst()
                .orElseThrow();
        Source source = Exports.load(folder().resolve(name));
        BatchReader reader = Exports.readerOf(name);
        assertThat(Exports.claimants(source)).containsExactly(reader.id());
        if (entry.get("peaks").asInt() == 0) {
            assertThatThrownBy(() -> reader.read(source)).hasMessageContaining("no peak table");
            return;
        }
        List<Peak> peaks = reader.read(source).peaks();
        double[] areas = peaks.stream()
                .map(Peak::area)
                .filter(Objects::nonNull)
                .mapToDouble(area -> area)
                .toArray();
        assertThat(peaks.stream().map(Peak::injection).distinct().count())
                .isEqualTo(entry.get("injections").asLong());
        assertThat(areas.length + ZERO_AREAS.getOrDefault(name, 0))
                .isEqualTo(entry.get("peaks").asInt());
        assertThat(DoubleStream.of(areas).sum()).isCloseTo(entry.get("area_sum").asDouble(), withinPercentage(1e-7));
        double perMinute = name.startsWith("andi") || name.startsWith("allotrope") ? 60 : 1;
        for (JsonNode spot : entry.get("spot")) {
            assertThat(peaks.stream().anyMatch(peak -> matches(peak, spot, perMinute)))
                    .as("%s", spot)
                    .isTrue();
        }
    }

    /** The figures are those that the files print. Zero and dashes are none. */
    @ParameterizedTest
    @CsvSource({
        "shimadzu-ascii/labsolutions-gc-semicolon.txt, 149322, 1.233, 47127,",
        "shimadzu-ascii/labsolutions-lc-multichannel.txt, 5356, 1.162, 16564, 4.946",
        "shimadzu-quant-browser/lc2040c-cannabinoids.txt, 18318, 1.789, 9963,"
    })
    void readsTheFiguresOfSuitability(String name, double area, Double tailing, Double plates, Double resolution) {
        assertThat(Exports.readerOf(name)
                        .read(Exports.load(folder().resolve(name)))
                        .peaks())
                .filteredOn(peak -> Objects.equals(peak.area(), area))
                .extracting(
                        peak -> peak.number(Column.TAILING),
                        peak -> peak.number(Column.PLATES),
                        peak -> peak.number(Column.RESOLUTION))
                .containsExactly(tuple(tailing, plates, resolution));
    }

    /** Where an export has two names for an injection, the manifest gives either. */
    static boolean matches(Peak peak, JsonNode spot, double perMinute) {
        String sample = spot.get("sample").asString();
        return (sample.equals(peak.sample()) || sample.equals(peak.injection()))
                && Objects.equals(peak.analyte(), spot.get("compound").stringValue(null))
                && isClose(peak.area(), spot.get("area"), 1)
                && isClose(peak.rt(), spot.get("rt"), perMinute);
    }

    private static boolean isClose(Double ours, JsonNode theirs, double scale) {
        if (ours == null || theirs.isNull()) {
            return ours == null && theirs.isNull();
        }
        // Six significant digits, or six decimals.
        return Math.abs(ours * scale - theirs.asDouble()) <= Math.max(1e-6 * theirs.asDouble(), 5e-7);
    }
}
