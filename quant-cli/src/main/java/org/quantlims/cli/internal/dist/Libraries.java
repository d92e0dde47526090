package org.quantlims.cli.internal.dist;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Pairs the jars that are bundled with their entries in {@code libraries.yaml}. */
final class Libraries {
    /** One entry, with its jars in the order in which it names them. */
    record Library(JsonNode entry, List<Jar> jars) {
        String text(String key) {
            return entry.required(key).asString();
        }

        /** Returns other people's work that is inside the first jar. */
        JsonNode parts() {
            return entry.path("contains");
        }
    }

    /** A jar in a Maven repository, whose coordinates are {@code group:artifact:version}. */
    record Jar(String coordinates, Path file) {}

    private Libraries() {}

    /** Returns other people's jars on this program's class path, which the build makes of just what it bundles. */
    static List<Path> bundled() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(file -> file.toString().endsWith(".jar"))
                .filter(file -> !file.getFileName().toString().startsWith("quant-"))
                .toList();
    }

    /** Reads the list in a folder. Throws if a jar has no entry, or an entry has no jar. */
    static List<Library> read(Path folder, List<Path> bundled) {
        Path list = folder.resolve("libraries.yaml");
        List<Path> unlisted = new ArrayList<>(bundled);
        List<Library> libraries = new ArrayList<>();
        for (JsonNode entry : YAMLMapper.shared().readTree(list)) {
            List<Jar> jars = new ArrayList<>();
            for (JsonNode name : entry.required("jars")) {
                Jar jar = find(name.asString(), unlisted, list);
                unlisted.remove(jar.file());
                jars.add(jar);
            }
            libraries.add(new Library(entry, List.copyOf(jars)));
        }
        if (!unlisted.isEmpty()) {
            throw new IllegalStateException(unlisted + " would be bundled with no notice. Add an entry to " + list);
        }
        return libraries;
    }

    private static Jar find(String name, List<Path> files, Path list) {
        List<String> words = List.of(name.split(":"));
        for (Path file : files) {
            int depth = file.getNameCount();
            String version = file.getName(depth - 2).toString();
            String coordinates = words.get(0) + ":" + words.get(1) + ":" + version;
            if (file.subpath(0, depth - 2).endsWith(words.get(0).replace('.', '/') + "/" + words.get(1))
                    && (words.size() == 2 || name.equals(coordinates))) {
                return new Jar(coordinates, file);
            }
        }
        throw new IllegalStateException(name + " is not bundled. Check or remove its entry in " + list);
    }
}
