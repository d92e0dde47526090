package org.quantlims.cli.internal.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.quantlims.cli.internal.dist.Libraries.Jar;
import org.quantlims.cli.internal.dist.Libraries.Library;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Finishes the bill of materials that the CycloneDX plugin drafts from the POMs. It adds what is inside other jars, such as
 * SQLite and the font. Of each library's addresses it keeps only the home page, since the others include repositories.
 */
public final class Sbom {
    private Sbom() {}

    /** Takes the folder of {@code libraries.yaml}, the plugin's draft, and the file to write. */
    public static void main(String[] args) throws IOException {
        Path draft = Path.of(args[1]);
        Path file = Path.of(args[2]);
        Files.deleteIfExists(file);
        if (!Files.exists(draft)) {
            System.err.println(
                    "The zip will have no bill of materials: Maven skips the CycloneDX plugin when it is offline.");
            return;
        }
        JsonNode bom = JsonMapper.shared().readTree(draft);
        // An offline build must not take an old draft for its own.
        Files.delete(draft);
        finish(bom, Libraries.read(Path.of(args[0]), Libraries.bundled()));
        JsonMapper.shared()
                .writer()
                .with(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
                .writeValue(file, bom);
    }

    /** Changes the draft. Throws unless it lists just the bundled jars, each with the licence that the notices give. */
    static void finish(JsonNode bom, List<Library> libraries) {
        Map<String, ObjectNode> components = new TreeMap<>();
        for (JsonNode component : bom.required("components")) {
            String group = component.required("group").asString();
            if (!group.equals("org.quantlims")) {
                components.put(
                        group + ":" + component.required("name").asString() + ":"
                                + component.required("version").asString(),
                        (ObjectNode) component);
            }
        }
        for (Library library : libraries) {
            for (Jar jar : library.jars()) {
                ObjectNode component = components.remove(jar.coordinates());
                if (component == null) {
                    throw new IllegalStateException("The bill of materials lacks " + jar.coordinates());
                }
                describe(component, library, jar);
            }
        }
        Set<String> others = components.keySet();
        if (!others.isEmpty()) {
            throw new IllegalStateException("The bill of materials lists what is not bundled: " + others);
        }
    }

    private static void describe(ObjectNode component, Library library, Jar jar) {
        List<String> declared = component.path("licenses").findValuesAsString("id");
        if (!declared.isEmpty() && !declared.contains(library.text("licence"))) {
            throw new IllegalStateException(jar.coordinates() + " is under " + declared + ". Correct its notice");
        }
        component
                .putArray("externalReferences")
                .addObject()
                .put("type", "website")
                .put("url", library.text("home"));
        if (jar.equals(library.jars().get(0))) {
            for (JsonNode part : library.parts()) {
                ObjectNode inner = component.withArrayProperty("components").addObject();
                inner.put("type", "library").put("name", part.required("name").asString());
                if (part.has("version")) {
                    inner.put("version", part.required("version").asString());
                }
                inner.putArray("licenses").addObject().putObject("license").set("id", part.required("licence"));
            }
        }
    }
}
