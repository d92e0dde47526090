package org.quantlims.internal.service.inbox;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.InputFile;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.store.Recipe;

/**
 * A drop as its folder in the archive shows it. Nothing is computed.
 *
 * @param methodSha256 null if there was no method file
 * @param samples the named samples, in the record's order
 * @param results the number of preferred results
 */
public record ArchivedDrop(
        Drop drop, MethodText method, @Nullable String methodSha256, Recipe recipe, List<String> samples, int results) {

    /** The parts of {@code result.json} that are needed. A record of release 1.0.0 has no language. */
    record Stored(
            Provenance provenance,
            List<Line> results,
            @Nullable String language) {}

    record Provenance(List<InputFile> inputs, Map<String, Object> method) {}

    record Line(String sample, boolean sampleNamed, boolean preferred) {}

    /** Reads a batch's folder. If a file in it is missing or damaged, this may throw any exception. */
    public static ArchivedDrop read(Path folder, InboxConfig inbox) throws IOException {
        Stored stored;
        try (InputStream in = Files.newInputStream(folder.resolve(Archive.RECORD))) {
            stored = Json.MAPPER.readValue(in, Stored.class);
        }
        List<Drop> drops =
                new InboxScanner(folder.resolve(Archive.INPUT), Duration.ZERO, inbox.watchSubfolders()).look();
        boolean hadSheet = stored.provenance().inputs().stream()
                .anyMatch(file -> file.reader().equals(InputFile.SHEET));
        if (drops.size() != 1 || drops.get(0).exports().isEmpty() || (hadSheet && lacksSheet(drops.get(0), folder))) {
            throw new IOException(folder.resolve(Archive.INPUT) + " no longer has the files that its record names");
        }
        MethodText method = MethodText.of(stored.provenance().method());
        Recipe recipe = Staging.recipe(inbox, drops.get(0), method.text());
        return new ArchivedDrop(
                drops.get(0),
                method,
                stored.provenance().inputs().stream()
                        .filter(file -> file.reader().equals("method"))
                        .map(InputFile::sha256)
                        .findFirst()
                        .orElse(null),
                new Recipe(
                        recipe.inputs(),
                        recipe.sheet(),
                        recipe.method(),
                        recipe.reader(),
                        requireNonNullElse(stored.language(), recipe.language())),
                stored.results().stream()
                        .filter(Line::sampleNamed)
                        .map(Line::sample)
                        .distinct()
                        .toList(),
                (int) stored.results().stream().filter(Line::preferred).count());
    }

    /** A dropped folder may have its sheet within it. */
    private static boolean lacksSheet(Drop drop, Path folder) {
        return drop.sheets().isEmpty() && !Files.isDirectory(drop.first().in(folder.resolve(Archive.INPUT)));
    }
}
