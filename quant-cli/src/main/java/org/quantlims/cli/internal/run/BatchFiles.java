package org.quantlims.cli.internal.run;

import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Source;
import org.quantlims.core.internal.plugin.Plugins;

/** Reads a job's files and folders as one batch. What it does not read, it names in a note. */
final class BatchFiles {
    private static final int NAMES_IN_A_NOTE = 20;

    private final Plugins plugins;

    @Inject
    BatchFiles(Plugins plugins) {
        this.plugins = plugins;
    }

    Batch read(Job job) {
        return new Reading(job).read();
    }

    static void note(Batch.Builder batch, String what, List<String> names) {
        if (!names.isEmpty()) {
            batch.note(what + ": " + listed(names) + ".");
        }
    }

    private static String listed(List<String> names) {
        return names.stream().limit(NAMES_IN_A_NOTE).map(QuantException::quote).collect(Collectors.joining(", "))
                + (names.size() > NAMES_IN_A_NOTE ? " and " + (names.size() - NAMES_IN_A_NOTE) + " more" : "");
    }

    private final class Reading {
        private final Job job;
        private final Batch.Builder batch = Batch.builder();
        private final Map<String, String> namesByHash = new HashMap<>();
        private final Map<String, Set<String>> filesBySample = new HashMap<>();
        private final Set<Path> foldersRead = new HashSet<>();
        private final List<FileList.Entry> unclaimed = new ArrayList<>();
        private final List<String> sheets = new ArrayList<>();

        Reading(Job job) {
            this.job = job;
        }

        Batch read() {
            FileList files = new FileList(job.inputs());
            files.entries().forEach(this::offer);
            if (job.reader() != null && foldersRead.isEmpty()) {
                // The user names a reader because detection fails, so it cannot choose the files.
                unclaimed.forEach(entry -> add(entry, load(entry)));
                unclaimed.clear();
            }
            List<String> names = unclaimed.stream().map(FileList.Entry::name).toList();
            for (Path input : job.inputs()) {
                if (Files.isDirectory(input) && !foldersRead.contains(input) && namesByHash.isEmpty()) {
                    throw QuantException.input(
                            input.toString(),
                            "the folder holds no peak table or export"
                                    + (names.isEmpty() ? "" : "; no reader knows " + listed(names)),
                            names.isEmpty()
                                    ? "Check that it is the right one"
                                    : "Name one of the files by itself to see why");
                }
            }
            note(batch, "Not read, being empty or known to no reader", names);
            note(batch, "Not used, though a sample sheet; give it with --samples", sheets);
            files.addNotes(batch);
            return withSamplesToldApart(batch.build());
        }

        private Source load(FileList.Entry entry) {
            return job.method().applyTo(Source.load(entry.name(), entry.path()));
        }

        private void offer(FileList.Entry entry) {
            Source source = load(entry);
            if (entry.folder() == null) {
                add(entry, source);
            } else if (!OwnFiles.isNoInput(job, entry.path(), source)) {
                if (OwnFiles.isSheet(source)) {
                    sheets.add(source.name());
                } else if (source.bytes().hasRemaining() && plugins.claims(source)) {
                    add(entry, source);
                } else {
                    unclaimed.add(entry);
                }
            }
        }

        private void add(FileList.Entry entry, Source source) {
            Batch one = plugins.read(source, job.reader());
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
                batch.note(source.name() + " has the same bytes as " + twin
                        + (ownSample ? ". Check that it is a sample of its own." : ", and is not counted again."));
                if (!ownSample) {
                    return;
                }
            }
            batch.addAll(one);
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
            return read.withPeaks(read.peaks().stream()
                    .map(peak -> !peak.sampleNamed() && filesBySample.containsKey(peak.sample())
                            ? peak.toBuilder().sampleAfterFile(peak.file()).build()
                            : peak)
                    .toList());
        }
    }
}
