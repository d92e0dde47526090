package org.quantlims.cli.internal.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Lays out the library modules as a Maven repository, with the checksums that Maven asks of one. */
public final class Sdk {
    private static final List<String> MODULES = List.of("quant-plugin-api", "quant-stats", "quant-core", "quant-io");

    private Sdk() {}

    /** Takes the checkout, its version, and the folder to write. */
    public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
        Path root = Path.of(args[0]);
        String version = args[1];
        Path group = Path.of(args[2], "org", "quantlims");
        copy(root.resolve("pom.xml"), group.resolve("quant").resolve(version), "quant-" + version + ".pom");
        for (String module : MODULES) {
            Path folder = group.resolve(module).resolve(version);
            Path built = root.resolve(module).resolve("target");
            String name = module + "-" + version;
            copy(root.resolve(module).resolve("pom.xml"), folder, name + ".pom");
            copy(built.resolve(name + ".jar"), folder, name + ".jar");
            for (String extra : List.of(name + "-sources.jar", name + "-javadoc.jar")) {
                if (Files.exists(built.resolve(extra))) {
                    copy(built.resolve(extra), folder, extra);
                }
            }
        }
    }

    private static void copy(Path source, Path folder, String name) throws IOException, NoSuchAlgorithmException {
        byte[] bytes = Files.readAllBytes(source);
        Files.write(Files.createDirectories(folder).resolve(name), bytes);
        Files.writeString(
                folder.resolve(name + ".sha1"),
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(bytes)));
    }
}
