package org.quantlims.cli.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.quantlims.cli.internal.Cli;

/** Compiles plugins and packs them, as their authors would. */
final class PluginJars {
    static final String VERSION = "7.1";
    static final Path ACME = Cli.EXAMPLES.resolve("acme-reader");

    private static final String IMPORTS = "package p; import java.util.*; import java.io.*; import org.quantlims.api.*;"
            + " import org.quantlims.api.batch.*; import org.quantlims.api.source.*; import org.quantlims.api.result.*;";

    private PluginJars() {}

    /** Packs a plugin whose one reader has these bodies. */
    static Path reader(Path jar, String id, String detect, String read) throws IOException {
        return plugin(jar, """
                public List<BatchReader> readers() {
                    return List.of(new BatchReader() {
                        int calls;
                        public String id() { return "%s"; }
                        public Match detect(Source s) { %s }
                        public Batch read(Source s) { %s }
                    });
                }
                Batch peak(double area) { return Batch.builder().add(Peak.builder("f", 1).area(area).build()).build(); }
                """.formatted(id, detect, read));
    }

    static Path plugin(Path jar, String members) throws IOException {
        return source(jar, "@BuiltFor(Plugin.SPI_VERSION) public class P implements Plugin {" + members + "}");
    }

    /** Packs the class {@code p.P} as a plugin. Classes named {@code Absent} are left out. */
    static Path source(Path jar, String code) throws IOException {
        Path work = Files.createTempDirectory(Files.createDirectories(jar.getParent()), ".work");
        return pack(jar, work, List.of(Files.writeString(work.resolve("P.java"), IMPORTS + code)), "# ours\np.P\n");
    }

    static Path acme(Path jar) throws IOException {
        Path work = Files.createTempDirectory(Files.createDirectories(jar.getParent()), ".work");
        return pack(
                jar,
                work,
                files(ACME.resolve("src/main/java"), ".java"),
                Files.readString(ACME.resolve("src/main/resources/META-INF/services/org.quantlims.api.Plugin")));
    }

    private static Path pack(Path jar, Path work, List<Path> sources, String services) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", work.toString()));
        sources.forEach(source -> arguments.add(source.toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, VERSION);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            out.putNextEntry(new JarEntry("META-INF/services/org.quantlims.api.Plugin"));
            out.write(services.getBytes(StandardCharsets.UTF_8));
            for (Path file : files(work, ".class")) {
                if (!file.endsWith("Absent.class")) {
                    out.putNextEntry(
                            new JarEntry(work.relativize(file).toString().replace('\\', '/')));
                    Files.copy(file, out);
                }
            }
        }
        return jar;
    }

    /** Packs a library of one text resource. */
    static void library(Path jar, String name, String text) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry(name));
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
