package org.quantlims.io.internal.read.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Further files that real instruments wrote. One that the manifest lets Quant refuse must still not be misread. */
@EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
class MoreExportsTest {
    private static Path folder() {
        return Path.of(System.getProperty("quant.shared"), "more-exports");
    }

    private static Stream<JsonNode> manifest() {
        return JsonMapper.shared().readTree(folder().resolve("manifest.json")).valueStream();
    }

    static Stream<String> files() {
        return manifest().map(entry -> entry.get("file").asString());
    }

    @ParameterizedTest
    @MethodSource("files")
    void agreesWithTheManifest(String name) {
        JsonNode entry = manifest()
                .filter(each -> each.get("file").asString().equals(name))
                .findFirst()
                .orElseThrow();
        Source source = Exports.load(folder().resolve(name));
        List<String> readers =
                entry.has("reader") ? List.of(entry.get("reader").asString()) : Exports.claimants(source);
        if (!entry.has("mayRefuse")) {
            assertThat(readers).containsExactly(name.substring(0, name.indexOf('/')));
        } else if (readers.isEmpty() || refuses(readers.get(0), source)) {
            return;
        }

        List<Peak> peaks = Exports.readerOf(readers.get(0) + "/").read(source).peaks();

        assertThat(peaks.stream()
                        .map(peak -> Objects.toString(peak.injection(), peak.sample()))
                        .distinct()
                        .count())
                .isEqualTo(entry.get("injections").asLong());
        assertThat(peaks.stream().filter(peak -> peak.area() != null).count())
                .isEqualTo(entry.get("peaks").asLong());
        for (JsonNode spot : entry.get("spot")) {
            assertThat(peaks.stream().anyMatch(peak -> RealExportsTest.matches(withoutMark(peak), spot, 1)))
                    .as("%s", spot)
                    .isTrue();
        }
    }

    /** The manifest names an internal standard without the mark that MassHunter adds to its title. */
    private static Peak withoutMark(Peak peak) {
        return peak.analyte() == null
                ? peak
                : peak.toBuilder()
                        .analyte(peak.analyte().replace(" (ISTD)", ""))
                        .build();
    }

    private static boolean refuses(String reader, Source source) {
        try {
            Exports.readerOf(reader + "/").read(source);
            return false;
        } catch (QuantException e) {
            return true;
        }
    }
}
