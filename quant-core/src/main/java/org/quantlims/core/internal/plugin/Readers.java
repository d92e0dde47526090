package org.quantlims.core.internal.plugin;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.SheetReader;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.TablePreview;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.api.text.Printable;
import org.quantlims.core.internal.flag.Text;

/** The readers of all plugins, and the choice among them. Thread-safe. */
public final class Readers {
    private final Map<String, BatchReader> readers = new LinkedHashMap<>();
    private final Map<String, LoadedPlugin> pluginOfReader = new HashMap<>();
    private final Map<SheetReader, LoadedPlugin> sheetReaders = new LinkedHashMap<>();
    private final Set<String> warnedReaders = ConcurrentHashMap.newKeySet();
    private final Consumer<String> warnings;

    public Readers(List<LoadedPlugin> plugins, Consumer<String> warnings) {
        this.warnings = warnings;
        for (LoadedPlugin plugin : plugins) {
            plugin.problems()
                    .forEach(problem -> warnings.accept(
                            plugin.label() + (plugin.version() == null ? " is not loaded: " : ": ") + problem + "."));
            for (BatchReader reader : plugin.readers()) {
                readers.put(reader.id(), reader);
                pluginOfReader.put(reader.id(), plugin);
            }
            plugin.sheetReaders().forEach(reader -> sheetReaders.put(reader, plugin));
        }
    }

    public boolean claims(Source source) {
        return detect(source).grade() != Match.NONE;
    }

    /** Reads a file with the reader of this id, or else with the one that claims it, and records it as the last input. */
    public Batch read(Source source, @Nullable String readerId) {
        ForkJoinTask<String> hash = ForkJoinTask.adapt(source::sha256).fork();
        Batch.Builder batch = Batch.builder();
        BatchReader reader = readerId == null ? claimant(source, batch) : reader(readerId);
        String version = requireNonNull(pluginOf(reader.id()).version());
        Set<InputFile> siblings = new LinkedHashSet<>();
        batch.addAll(reader.read(source.withSiblings(name -> {
            Source sibling = source.sibling(name);
            if (sibling != null) {
                siblings.add(new InputFile(sibling.name(), sibling.sha256(), reader.id(), version));
            }
            return sibling;
        })));
        siblings.forEach(batch::input);
        noteCodePage(source, batch);
        return batch.input(new InputFile(source.name(), hash.join(), reader.id(), version))
                .build();
    }

    /** Shows a file's tables. One that no reader claims is shown as a plain table, so that its columns can be named. */
    public List<TablePreview> preview(Source source, @Nullable String readerId) {
        List<BatchReader> claimants = readerId == null ? detect(source).claimants() : List.of(reader(readerId));
        BatchReader reader = claimants.isEmpty() ? readers.get("table") : claimants.get(0);
        return reader == null ? List.of() : reader.preview(source);
    }

    public List<TablePreview> previewSheet(Source sheet) {
        return sheetClaimants(sheet).stream()
                .limit(1)
                .flatMap(reader -> reader.preview(sheet).stream())
                .toList();
    }

    private List<SheetReader> sheetClaimants(Source sheet) {
        List<SheetReader> certain = sheetReaders(sheet, Match.CERTAIN);
        return certain.isEmpty() ? sheetReaders(sheet, Match.POSSIBLE) : certain;
    }

    public boolean isSheet(Source source) {
        return !sheetReaders(source, Match.CERTAIN).isEmpty();
    }

    /** Applies a sheet with the reader that is surest of it, and records it as an input. */
    public Batch applySheet(Source sheet, Batch batch) {
        List<SheetReader> claimants = sheetClaimants(sheet);
        if (claimants.size() != 1) {
            throw sheet.error(
                    claimants.isEmpty()
                            ? Text.of("reader.none")
                            : Text.of(
                                    "sheet.several",
                                    Messages.listed(claimants.stream()
                                            .map(SheetReader::id)
                                            .toList())));
        }
        String version = requireNonNull(
                requireNonNull(sheetReaders.get(claimants.get(0))).version());
        return Batch.builder()
                .addAll(claimants.get(0).apply(sheet, batch))
                .input(new InputFile(sheet.name(), sheet.sha256(), InputFile.SHEET, version))
                .build();
    }

    /** The built-in reader takes any file, so as to say what is wrong with it. It yields to another that is as sure. */
    private List<SheetReader> sheetReaders(Source source, Match grade) {
        List<SheetReader> found = sheetReaders.keySet().stream()
                .filter(reader -> reader.detect(source) == grade)
                .toList();
        return found.size() < 2
                ? found
                : found.stream()
                        .filter(reader ->
                                !requireNonNull(sheetReaders.get(reader)).isBuiltIn())
                        .toList();
    }

    private static void noteCodePage(Source source, Batch.Builder batch) {
        Charset guessed = source.guessedCodePage();
        if (guessed != null && !source.head().isEmpty()) {
            batch.note(Text.of("files.codePage", source.name(), guessed.name()));
        }
    }

    private BatchReader reader(String id) {
        BatchReader reader = readers.get(id.toLowerCase(Locale.ROOT));
        if (reader == null) {
            throw QuantException.input("--reader", Text.of("reader.unknown", QuantException.quote(id), readerIds()));
        }
        return reader;
    }

    private BatchReader claimant(Source source, Batch.Builder notes) {
        if (readers.isEmpty()) {
            throw source.error(Text.of("reader.none"));
        }
        Detection detection = detect(source);
        List<BatchReader> claimants = detection.claimants();
        if (claimants.isEmpty()) {
            List<Message> failures = new ArrayList<>();
            detection.failures().forEach((id, why) -> failures.add(Text.of("reader.failed", id, why)));
            throw ForeignFile.refusal(source, Message.join("", failures), readerIds());
        }
        if (claimants.size() > 1) {
            throw source.error(Text.of(
                    "reader.several",
                    Messages.listed(claimants.stream().map(BatchReader::id).toList())));
        }
        BatchReader reader = claimants.get(0);
        if (detection.grade() != Match.CERTAIN && !detection.failures().isEmpty()) {
            notes.note(Text.of(
                    "files.rivalFailed",
                    source.name(),
                    reader.id(),
                    Messages.listed(detection.failures().keySet())));
        }
        return reader;
    }

    private Detection detect(Source source) {
        Detection detection = Detection.of(source, readers.values());
        detection.failures().forEach((id, why) -> {
            if (warnedReaders.add(id)) {
                warnings.accept(pluginOf(id).label() + ": its reader \"" + id + "\" failed while detecting "
                        + Printable.of(source.name()) + " (" + why + "), and is passed over wherever it fails.");
            }
        });
        return detection;
    }

    private LoadedPlugin pluginOf(String readerId) {
        return requireNonNull(pluginOfReader.get(readerId));
    }

    private String readerIds() {
        return String.join(", ", readers.keySet());
    }
}
