package org.quantlims.core.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.TablePreview;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.InputKeys;
import org.quantlims.core.internal.plugin.Readers;

/** Reads a job's files and folders as one batch. What it does not read, it names in a note. */
public final class BatchFiles {
    private final Readers readers;
    private final JobFiles job;
    private final AnalyteMethod method;

    /** The sheet to be read in each workbook of peaks, if the method names one. */
    private final @Nullable String worksheet;

    private final Batch.Builder batch = Batch.builder();
    private final Map<String, String> namesByHash = new HashMap<>();
    private final Map<String, Set<String>> filesBySample = new HashMap<>();
    private final Set<Path> foldersRead = new HashSet<>();
    private final List<FileList.Entry> unclaimed = new ArrayList<>();
    private final List<String> sheets = new ArrayList<>();

    /** The files that a reader took beside its own. They have been read, and must not be read again. */
    private final Set<Path> taken = new HashSet<>();

    public BatchFiles(Readers readers, JobFiles job, AnalyteMethod method) {
        this.readers = readers;
        this.job = job;
        this.method = method;
        this.worksheet = method.find(InputKeys.SHEET);
    }

    static void note(Batch.Builder batch, String key, List<String> names) {
        if (!names.isEmpty()) {
            batch.note(Text.of(key, Text.names(names)));
        }
    }

    /** Loads a file, under the name that messages show, with a way to the files beside it. */
    public static Source load(String name, Path path, AnalyteMethod method) {
        return InputKeys.applyTo(Source.load(name, path), method)
                .withSiblings(wanted -> FileList.children(path.toAbsolutePath().resolveSibling("")).stream()
                        .filter(other -> wanted.equalsIgnoreCase(String.valueOf(other.getFileName()))
                                && Files.isRegularFile(other))
                        .findFirst()
                        .map(other -> InputKeys.applyTo(
                                Source.load(name.substring(0, name.lastIndexOf('/') + 1) + other.getFileName(), other),
                                method))
                        .orElse(null));
    }

    public Batch read() {
        FileList files = new FileList(job.inputs());
        files.entries().forEach(this::offer);
        if (job.reader() != null && foldersRead.isEmpty()) {
            // The user names a reader because detection fails, so it cannot choose the files.
            unclaimed.forEach(entry -> add(entry, load(entry.name(), entry.path(), method)));
            unclaimed.clear();
        }

        List<String> names = unclaimed.stream()
                .filter(entry -> !isTaken(entry))
                .map(FileList.Entry::name)
                .toList();
        for (Path input : job.inputs()) {
            if (Files.isDirectory(input) && !foldersRead.contains(input) && namesByHash.isEmpty()) {
                throw QuantException.input(
                        input.toString(),
                        Text.of(names.isEmpty() ? "folder.empty" : "folder.unknown", Text.names(names)));
            }
        }
        note(batch, "files.unclaimed", names);
        note(batch, "files.sheets", sheets);
        files.addNotes(batch);
        return withSamplesToldApart(batch.build());
    }

    /** Applies the job's sample sheet, if it has one. */
    public Batch withSheet(Batch read) {
        Path sheet = job.sheet();
        return sheet == null
                ? read
                : readers.applySheet(load(String.valueOf(sheet.getFileName()), sheet, method), read);
    }

    /** Shows the tables of the job's files, and then those of its sample sheet. */
    public List<TablePreview> preview() {
        List<TablePreview> tables = new ArrayList<>();
        for (FileList.Entry entry : new FileList(job.inputs()).entries()) {
            Source source = load(entry.name(), entry.path(), method);
            if (entry.folder() == null || !(OwnFiles.isNoInput(job, entry.path(), source) || readers.isSheet(source))) {
                tables.addAll(readers.preview(source.withSheet(worksheet), job.reader()));
            }
        }
        Path samples = job.sheet();
        if (samples != null) {
            tables.addAll(readers.previewSheet(load(String.valueOf(samples.getFileName()), samples, method)));
        }
        return List.copyOf(tables);
    }

    /** Adds a note of the keys of {@code input.columns} that name no header, and so may be misspelt. */
    public Batch withUnusedColumnsNoted(Batch read) {
        Map<String, String> columns = method.find(InputKeys.COLUMNS);
        if (columns == null) {
            return read;
        }
        // A pipe can be read only once.
        if (Stream.concat(job.inputs().stream(), Stream.ofNullable(job.sheet()))
                .anyMatch(path -> !Files.isRegularFile(path) && !Files.isDirectory(path))) {
            return read;
        }
        List<String> unused = new ArrayList<>(columns.keySet());
        preview().forEach(table -> table.headers().forEach(header -> unused.remove(header.namedAs())));
        Batch.Builder noted = Batch.builder().addAll(read);
        note(noted, "files.unusedColumns", unused);
        return noted.build();
    }

    private boolean isTaken(FileList.Entry entry) {
        return !taken.isEmpty() && taken.contains(FileList.identity(entry.path()));
    }

    private void offer(FileList.Entry entry) {
        if (isTaken(entry)) {
            return;
        }
        Source source = load(entry.name(), entry.path(), method);
        if (entry.folder() == null) {
            add(entry, source);
        } else if (!OwnFiles.isNoInput(job, entry.path(), source)) {
            if (readers.isSheet(source)) {
                sheets.add(source.name());
            } else if (source.bytes().hasRemaining() && readers.claims(source)) {
                add(entry, source);
            } else {
                unclaimed.add(entry);
            }
        }
    }

    private void add(FileList.Entry entry, Source file) {
        Source source = worksheet == null ? file : file.withSheet(worksheet);
        if (worksheet != null) {
            // A sheet that is not there is the user's to mend, and must not look like a fault of the readers.
            source.sheets();
        }
        Batch one = readers.read(source, job.reader());
        if (entry.folder() != null) {
            foldersRead.add(entry.folder());
        }
        String twin = namesByHash.putIfAbsent(
                one.inputs().get(one.inputs().size() - 1).sha256(), source.name());
        if (twin != null) {
            // A file that only its name makes a sample stays a sample. Any other would count its peaks twice.
            boolean ownSample = one.peaks().stream()
                    .allMatch(peak ->
                            !peak.sampleNamed() && (peak.role() == Role.ADDITION || peak.role() == Role.UNKNOWN));
            batch.note(Text.of(ownSample ? "files.twinSample" : "files.twin", source.name(), twin));
            if (!ownSample) {
                return;
            }
        }
        batch.addAll(one);
        for (InputFile sibling : one.inputs().subList(0, one.inputs().size() - 1)) {
            taken.add(FileList.identity(entry.path()
                    .resolveSibling(sibling.name().substring(sibling.name().lastIndexOf('/') + 1))));
        }
        one.peaks().stream()
                .filter(peak -> !peak.sampleNamed())
                .map(Peak::sample)
                .distinct()
                .forEach(sample -> filesBySample
                        .computeIfAbsent(sample, s -> new HashSet<>())
                        .add(source.name()));
    }

    /** Two files called data.csv in two folders are two samples, not replicates of "data". */
    private Batch withSamplesToldApart(Batch read) {
        filesBySample.values().removeIf(files -> files.size() == 1);
        if (filesBySample.isEmpty()) {
            return read;
        }
        Map<String, Set<String>> samplesByFile = new HashMap<>();
        read.peaks().stream()
                .filter(peak -> !peak.sampleNamed())
                .forEach(peak -> samplesByFile
                        .computeIfAbsent(peak.file(), any -> new HashSet<>())
                        .add(peak.sample()));
        Map<List<String>, String> newNames = new HashMap<>();
        samplesByFile.forEach((file, samples) -> samples.stream()
                .filter(filesBySample::containsKey)
                .forEach(sample ->
                        newNames.put(List.of(file, sample), samples.size() == 1 ? file : file + ":" + sample)));
        Batch.Builder apart = Batch.builder()
                .addAll(read.withPeaks(read.peaks().stream()
                        .map(peak -> {
                            String name = peak.sampleNamed() ? null : newNames.get(List.of(peak.file(), peak.sample()));
                            return name == null
                                    ? peak
                                    : peak.toBuilder().sampleAfterFile(name).build();
                        })
                        .toList()));
        // A warning finds its sample by name, so it must follow.
        for (Batch.Warning warning : read.warnings()) {
            String name = newNames.get(Arrays.asList(warning.file(), warning.sample()));
            if (name != null) {
                apart.warn(
                        new Batch.Warning(warning.code(), warning.file(), warning.message(), name, warning.analyte()));
            }
        }
        return apart.build();
    }
}
