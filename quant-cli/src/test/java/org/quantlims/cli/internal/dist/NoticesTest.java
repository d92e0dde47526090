package org.quantlims.cli.internal.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class NoticesTest {
    private static final String COMPONENT = """
            {"group": "com.example", "name": "peaks", "version": "1.0", "licenses": [{"license": {"id": "MIT"}}],
             "externalReferences": [{"type": "distribution", "url": "https://repository.example"}]}""";

    @TempDir
    Path folder;

    private Path peaks;

    @BeforeEach
    void listOneLibrary() throws IOException {
        Files.writeString(folder.resolve("libraries.yaml"), """
                - name: Peaks
                  home: https://peaks.example
                  licence: MIT
                  jars: [com.example:peaks:1.0]
                  contains: [{name: Serif, version: "2.10", licence: OFL-1.1, notice: Drawn by Ann.}]
                """);
        Path licences = Files.createDirectory(folder.resolve("licences"));
        Files.writeString(licences.resolve("MIT.txt"), "Do as you like.\n");
        Files.writeString(licences.resolve("OFL-1.1.txt"), "Do not sell it alone.\n");
        peaks = jar("peaks", "1.0");
    }

    private Path jar(String name, String version) throws IOException {
        Path file = Files.createDirectories(folder.resolve("com/example/" + name + "/" + version))
                .resolve(name + "-" + version + ".jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (var entry : Map.of(
                            "META-INF/NOTICE.md", "Made by Bob.\r\n",
                            "META-INF/parser-LICENSE", "Thank Eve.",
                            "LICENSE", "Do as\nyou like.",
                            "p/License.class", "bytes")
                    .entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private JsonNode finish(String... components) {
        JsonNode bom = JsonMapper.shared().readTree("{\"components\": [" + String.join(",", components) + "]}");
        Sbom.finish(bom, Libraries.read(folder, List.of(peaks)));
        return bom;
    }

    @Test
    void theNoticesHaveTheListTheJarsOwnFilesAndEachLicenceOnce() throws IOException {
        assertThat(Notices.text(folder, List.of(peaks)))
                .containsSubsequence(
                        "Peaks (MIT)",
                        "com.example:peaks:1.0",
                        "Serif 2.10 (OFL-1.1)",
                        "Drawn by Ann.",
                        "Made by Bob.\n",
                        "Thank Eve.",
                        "Do as you like.",
                        "Do not sell it alone.")
                .containsOnlyOnce("you like")
                .doesNotContain("bytes", folder.toString());
    }

    @Test
    void aJarWithNoEntryFails() {
        assertThatThrownBy(() -> Notices.text(folder, List.of(peaks, jar("curves", "3"))))
                .hasMessageContaining("curves-3.jar] would be bundled with no notice");
    }

    @Test
    void anUpgradeOfAJarThatContainsOthersFails() {
        assertThatThrownBy(() -> Notices.text(folder, List.of(jar("peaks", "1.1"))))
                .hasMessageContaining("com.example:peaks:1.0 is not bundled");
    }

    @Test
    void aLicenceWithNoTextFails() throws IOException {
        Files.writeString(folder.resolve("licences/OFL-1.1.txt"), "\n");
        assertThatThrownBy(() -> Notices.text(folder, List.of(peaks))).hasMessageContaining("OFL-1.1 has no text");
        Files.delete(folder.resolve("licences/MIT.txt"));
        assertThatThrownBy(() -> Notices.text(folder, List.of(peaks))).hasMessageContaining("MIT has no text");
    }

    @Test
    void theBillGainsInnerPartsAndLosesRepositories() {
        JsonNode bom = finish(COMPONENT);
        assertThat(bom.findValuesAsString("url")).containsExactly("https://peaks.example");
        assertThat(bom.at("/components/0/components"))
                .isEqualTo(JsonMapper.shared().readTree("""
                [{"type": "library", "name": "Serif", "version": "2.10", "licenses": [{"license": {"id": "OFL-1.1"}}]}]"""));
    }

    @Test
    void aBillThatDiffersFromTheBundleFails() {
        assertThatThrownBy(this::finish).hasMessageContaining("lacks com.example:peaks:1.0");
        assertThatThrownBy(() -> finish(COMPONENT, COMPONENT.replace("peaks", "curves")))
                .hasMessageContaining("not bundled: [com.example:curves:1.0]");
        assertThatThrownBy(() -> finish(COMPONENT.replace("MIT", "GPL-3.0-only")))
                .hasMessageContaining("is under [GPL-3.0-only]");
    }
}
