package org.quantlims.core.internal.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;

/** The folders that plugins load from, beside the class path. */
public record PluginFolders(List<Path> folders) {

    /** Returns each jar and each folder of jars, by name within a folder, and once however it was reached. */
    public List<Path> locations() {
        Map<Path, Path> byRealPath = new LinkedHashMap<>();
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw QuantException.input(
                        Printable.of(folder), "there is no such plugin folder", "Name the folder that holds the jars");
            }
            try {
                for (Path entry : entries(folder)) {
                    if (Files.isDirectory(entry) ? mayHoldJars(entry) : isJar(entry)) {
                        byRealPath.putIfAbsent(Files.exists(entry) ? entry.toRealPath() : entry, entry);
                    }
                }
            } catch (IOException e) {
                throw QuantException.input(
                        Printable.of(folder), "the plugin folder cannot be read", "Check its permissions");
            }
        }
        return List.copyOf(byRealPath.values());
    }

    static List<Path> jarsIn(Path folder) throws IOException {
        return entries(folder).stream().filter(PluginFolders::isJar).toList();
    }

    /** A folder that cannot be read counts, so that loading reports it. */
    private static boolean mayHoldJars(Path folder) throws IOException {
        return !Files.isReadable(folder) || !jarsIn(folder).isEmpty();
    }

    private static boolean isJar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !entry.toFile().getName().startsWith("."))
                    .sorted()
                    .toList();
        }
    }
}
