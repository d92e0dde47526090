package org.quantlims.cli.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Main;
import org.quantlims.cli.internal.install.Installation;

/** Only the installation's own plugin folder could reach the cases, so this makes an installation. */
class SelftestWithPluginsTest {
    @Test
    void aLabsCheckIsListedAndFailsNoCase(@TempDir Path home) throws IOException, InterruptedException {
        PluginJars.plugin(home.resolve("plugins/lab.jar"), """
                public List<ResultCheck> checks() { return List.of(new ResultCheck() {
                    public String code() { return "LAB_RULE"; }
                    public List<Doubt> examine(List<Result> results, Calibration curve, List<Injection> sequence) {
                        return results.stream().map(result -> new Doubt(result, Flag.Severity.FAILURE,
                                org.quantlims.api.text.Message.of("Never."))).toList();
                    } }); }
                """);
        Files.createFile(Files.createDirectory(home.resolve("bin")).resolve("quant"));
        // Quant finds its installation from where this one class lies.
        String name = Installation.class.getName().replace('.', '/') + ".class";
        Path jar = Files.createDirectory(home.resolve("lib")).resolve("quant.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                InputStream in = Installation.class.getResourceAsStream("/" + name)) {
            out.putNextEntry(new JarEntry(name));
            in.transferTo(out);
        }
        Process selftest = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        jar + File.pathSeparator + System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "selftest")
                .redirectErrorStream(true)
                .start();
        String record = new String(selftest.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(record)
                .containsSubsequence("Plugins, which the cases ran without", "lab.jar", "LAB_RULE", "PASSED")
                .doesNotContain("Built in");
        assertThat(selftest.waitFor()).isZero();
    }
}
