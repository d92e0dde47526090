package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.source.Source;
import org.quantlims.core.Job;
import org.quantlims.internal.service.batch.GuardedEngine;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;

/**
 * Finds the results that depend on the last cell of a text file without a final line end, whose copy may have stalled
 * inside that cell. It computes a copy of the batch in which the cell goes on, and sees what changes, so it needs no
 * knowledge of the file's format.
 */
final class LastCells {
    /** One more digit can leave a number's decimal mark in doubt, as in 14.987, where two do not. */
    private static final List<String> ENDINGS = List.of("7", "77");
    /** Line and page ends, DOS's end of file, and what closes a quoted cell, an XML element or a JSON object. */
    private static final String CLOSING = "\n\r\f\u001a\">}";

    private static final int HEAD_BYTES = 4096;

    private final GuardedEngine engine;
    private final Job trial;
    private final Map<ResultKey, List<Object>> original;
    private final Set<ResultKey> affected = new HashSet<>();

    /** A text file that may be cut short. Only the width and order of its characters matter here. */
    private record OpenEnd(Path file, long size, Charset charset) {
        void continueWith(String text) throws IOException {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.truncate(size).write(ByteBuffer.wrap(text.getBytes(charset)), size);
            }
        }
    }

    private LastCells(GuardedEngine engine, Job trial, RunResult run) {
        this.engine = engine;
        this.trial = trial;
        this.original = unrounded(run);
    }

    /** Returns the results of a job's run that a cut would have changed. The job has one input. */
    static Set<ResultKey> affected(GuardedEngine engine, Job job, RunResult run) throws IOException {
        if (openEnds(job).isEmpty()) {
            return Set.of();
        }
        Path folder = Files.createTempDirectory("quant-last-cell");
        try {
            Path sheet = job.sheet();
            Job trial = Job.of(List.of(copy(job.inputs().get(0), folder)))
                    .withSheet(sheet == null ? null : copy(sheet, folder))
                    .withReader(job.reader())
                    .withMethod(job.method());
            LastCells cells = new LastCells(engine, trial, run);
            cells.probe(openEnds(trial));
            return cells.affected;
        } catch (RuntimeException | OutOfMemoryError e) {
            // Nothing has been cleared of the doubt.
            return run.results().stream().map(ResultKey::of).collect(Collectors.toSet());
        } finally {
            Disk.delete(folder);
        }
    }

    private static Path copy(Path source, Path folder) throws IOException {
        Path target = folder.resolve(source.getFileName());
        Disk.copy(source, target);
        return target;
    }

    /** A cell that cannot go on was whole. Such a file must not hide the others, so they are tried without it. */
    private void probe(List<OpenEnd> ends) throws IOException {
        for (String ending : ENDINGS) {
            Map<ResultKey, List<Object>> altered = compute(ends, ending);
            if (altered != null) {
                original.forEach((key, figures) -> {
                    if (!figures.equals(altered.get(key))) {
                        affected.add(key);
                    }
                });
                return;
            }
        }
        if (ends.size() > 1) {
            probe(ends.subList(0, ends.size() / 2));
            probe(ends.subList(ends.size() / 2, ends.size()));
        }
    }

    /** Returns null if the altered files are refused. */
    private @Nullable Map<ResultKey, List<Object>> compute(List<OpenEnd> ends, String ending) throws IOException {
        try {
            for (OpenEnd end : ends) {
                end.continueWith(ending);
            }
            return unrounded(engine.run("trial", trial));
        } catch (QuantException e) {
            if (e.kind() != QuantException.Kind.INPUT) {
                throw e;
            }
            return null;
        } finally {
            for (OpenEnd end : ends) {
                end.continueWith("");
            }
        }
    }

    /** The estimate counts too: an area that has lost three digits is below the range with one of them back as well. */
    private static Map<ResultKey, List<Object>> unrounded(RunResult run) {
        Map<ResultKey, List<Object>> figures = new HashMap<>();
        run.results().stream()
                .filter(Result::preferred)
                .forEach(result -> figures.put(
                        ResultKey.of(result),
                        new ArrayList<>(Arrays.<Object>asList(
                                result.value(),
                                result.estimate(),
                                result.qualifier(),
                                result.limit(),
                                result.unit()))));
        for (ReportedResult result : ReportedResult.of(run)) {
            figures.computeIfAbsent(result.key(), key -> new ArrayList<>())
                    .addAll(Arrays.asList(
                            result.specimen().patient(), result.specimen().order()));
        }
        return figures;
    }

    private static List<OpenEnd> openEnds(Job job) throws IOException {
        List<Path> paths = new ArrayList<>(Disk.tree(job.inputs().get(0)));
        if (job.sheet() != null) {
            paths.add(job.sheet());
        }
        List<OpenEnd> ends = new ArrayList<>();
        for (Path path : paths) {
            Charset charset = Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS) ? charset(path) : null;
            if (charset != null && !isClosed(path, charset)) {
                ends.add(new OpenEnd(path, Files.size(path), charset));
            }
        }
        return ends;
    }

    /** Returns null for a file that is empty or no text. */
    private static @Nullable Charset charset(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(HEAD_BYTES);
        }
        if (Source.of("head", head).head().isEmpty()) {
            return null;
        }
        int[] zeros = new int[4];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 4] += head[i] == 0 ? 1 : 0;
        }
        int even = zeros[0] + zeros[2];
        int odd = zeros[1] + zeros[3];
        if (even + odd == 0) {
            return StandardCharsets.ISO_8859_1;
        }
        boolean wide = even + odd > head.length * 0.6;
        return Charset.forName((wide ? "UTF-32" : "UTF-16") + (odd > even ? "LE" : "BE"));
    }

    private static boolean isClosed(Path file, Charset charset) throws IOException {
        ByteBuffer last = ByteBuffer.allocate("\n".getBytes(charset).length);
        try (FileChannel channel = FileChannel.open(file)) {
            channel.read(last, Math.max(0, channel.size() - last.capacity()));
        }
        return CLOSING.contains(new String(last.array(), charset));
    }
}
