package org.quantlims.internal.service.workbench;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.disk.Disk;

/** Writes what the page shows as files: one of the engine's outputs, or a zip from which {@code quant run} repeats it. */
public final class Downloads {
    private static final String RESULTS = "results";

    private final Quant quant;
    private final Computations computations;

    @Inject
    Downloads(Quant quant, Computations computations) {
        this.quant = quant;
        this.computations = computations;
    }

    /** Writes the output of one writer, such as {@code html} or {@code xlsx}. */
    public void write(OpenBatch open, String writer, OutputStream out) throws IOException {
        quant.plugins().writers().stream()
                .filter(any -> any.id().equals(writer))
                .findFirst()
                .orElseThrow()
                .write(requireNonNull(open.computed().run()), out);
    }

    /** Writes the inputs, the sheet, the method and the results, with a page of the decisions. */
    public void zip(OpenBatch open, String decisions, OutputStream out) throws IOException {
        computations.withJob(open.batch(), open.base(), open.edit(), job -> {
            Path method = requireNonNull(job.method().file());
            Path results = method.resolveSibling(RESULTS);
            quant.write(requireNonNull(open.computed().run()), results, false);
            ZipOutputStream zip = new ZipOutputStream(out, StandardCharsets.UTF_8);
            StringBuilder command = new StringBuilder("quant run");
            for (Path input : job.inputs()) {
                command.append(" ").append(quoted(add(zip, Archive.INPUT + "/", input)));
            }
            if (job.sheet() != null) {
                command.append(" --samples ").append(quoted(add(zip, "", job.sheet())));
            }
            command.append(" --method ").append(add(zip, "", method));
            if (job.reader() != null) {
                command.append(" --reader ").append(quoted(job.reader()));
            }
            add(zip, "", results);
            text(zip, "decisions.html", decisions);
            text(
                    zip,
                    "repeat.txt",
                    command + " --lang " + open.language().getLanguage() + " --out again\nquant verify " + RESULTS
                            + "\n");
            zip.finish();
            return true;
        });
    }

    /** Adds a file or a folder, and returns its name in the zip. */
    private static String add(ZipOutputStream zip, String prefix, Path root) throws IOException {
        URI base = Disk.parent(root).toUri();
        for (Path file : Disk.tree(root)) {
            if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                zip.putNextEntry(
                        new ZipEntry(prefix + base.relativize(file.toUri()).getPath()));
                Files.copy(file, zip);
            }
        }
        return prefix + base.relativize(root.toUri()).getPath();
    }

    private static void text(ZipOutputStream zip, String name, String text) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String quoted(String name) {
        return name.matches("[\\p{L}\\p{N}_./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
    }
}
