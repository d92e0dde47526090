package org.quantlims.cli.internal.dist;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.quantlims.cli.internal.dist.Libraries.Jar;
import org.quantlims.cli.internal.dist.Libraries.Library;
import tools.jackson.databind.JsonNode;

/** Writes THIRD-PARTY.txt: the bundled libraries, the notices that their jars hold, and the text of each licence. */
public final class Notices {
    private static final Pattern NOTICE =
            Pattern.compile("(?i)(.*[/-])?(licen[cs]e|notice|copying)([.-][^/]*)?(?<!\\.class)");
    private static final String RULE = "=".repeat(100);

    private final Path folder;
    private final Map<String, String> licences = new TreeMap<>();
    private final StringBuilder list = new StringBuilder();
    private final StringBuilder copies = new StringBuilder();

    private Notices(Path folder) {
        this.folder = folder;
    }

    /** Takes the folder of {@code libraries.yaml}, and the file to write. */
    public static void main(String[] args) throws IOException {
        Path file = Path.of(args[1]).toAbsolutePath();
        Files.createDirectories(file.getParent());
        Files.writeString(file, text(Path.of(args[0]), Libraries.bundled()));
    }

    static String text(Path folder, List<Path> bundled) throws IOException {
        Notices notices = new Notices(folder);
        for (Library library : Libraries.read(folder, bundled)) {
            notices.add(library);
        }
        StringBuilder text = new StringBuilder("""
                Quant bundles the libraries below. After the list come the notices that their own jars hold,
                and then the full text of each licence.
                """).append(notices.list).append(notices.copies);
        notices.licences.forEach((name, licence) -> text.append(section("Licence: " + name, licence)));
        return text.toString();
    }

    private void add(Library library) throws IOException {
        String licence = licence(library.text("licence"));
        list.append("\n" + library.text("name") + " (" + library.text("licence") + ")\n");
        list.append(library.text("home").indent(2));
        for (Jar jar : library.jars()) {
            list.append(jar.coordinates().indent(2));
            copyNotices(jar, licence);
        }
        list.append(library.entry().path("notice").asString("").indent(2));
        for (JsonNode part : library.parts()) {
            String name = part.required("name").asString() + " "
                    + part.path("version").asString("");
            String partLicence = part.required("licence").asString();
            licence(partLicence);
            list.append("  It contains " + name.strip() + " (" + partLicence + ").\n");
            list.append(part.required("notice").asString().indent(4));
        }
    }

    /** Returns the text of a licence, and keeps it for the end of the file. */
    private String licence(String name) throws IOException {
        Path file = folder.resolve("licences").resolve(name + ".txt");
        String text = Files.exists(file) ? Files.readString(file) : "";
        if (text.isBlank()) {
            throw new IllegalStateException("The licence " + name + " has no text. Put it into " + file);
        }
        licences.put(name, text);
        return text;
    }

    /** Copies a jar's notices, apart from a plain copy of its licence. */
    private void copyNotices(Jar jar, String licence) throws IOException {
        try (ZipFile zip = new ZipFile(jar.file().toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(entry -> NOTICE.matcher(entry.getName()).matches())
                    .sorted(Comparator.comparing(ZipEntry::getName))
                    .toList()) {
                String text = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
                if (!words(text).equals(words(licence))) {
                    copies.append(section(entry.getName() + " of " + jar.coordinates(), text));
                }
            }
        }
    }

    private static String words(String text) {
        return text.replaceAll("\\s+", "").replace("https:", "http:");
    }

    private static String section(String title, String text) {
        // indent(0) ends every line with \n, whichever ending the jar had.
        return "\n" + RULE + "\n" + title + "\n" + RULE + "\n" + text.indent(0);
    }
}
