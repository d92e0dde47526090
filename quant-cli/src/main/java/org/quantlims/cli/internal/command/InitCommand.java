package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Job;
import org.quantlims.core.Quant;
import org.quantlims.core.VendorMatch;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.io.Documents;
import org.quantlims.io.Template;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a method and a sample sheet to fill in. */
@Command(
        name = "init",
        sortOptions = false,
        description =
                "Write a method.yaml and a samples.csv to fill in, from the files' injections and analytes; or a workbook to type into.",
        footer = {
            "",
            "Examples:",
            "  quant init --template addition --lang ru",
            "  quant init export.txt --out batch",
            "  quant run export.txt --method batch/method.yaml --samples batch/samples.csv"
        })
public final class InitCommand implements Callable<Integer> {
    private static final Messages WORDS = Messages.beside(InitCommand.class, "init");

    private final Provider<Quant> quant;
    private final Console console;

    @Mixin
    private final InputOptions input = new InputOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write; here by default.")
    private Path out = Path.of("");

    @Option(names = "--force", description = "Replace files that are already there.")
    private boolean force;

    @Option(
            names = "--like-vendor",
            description = "Find the model, weight, internal standard and standards that give the export's own amounts.")
    private boolean likeVendor;

    @Option(
            names = "--template",
            paramLabel = "addition|calibration|assay",
            description = "Write a workbook to type a batch into, with a few simulated rows. It needs no files.")
    private @Nullable Template template;

    @Option(names = "--lang", paramLabel = "en|ru", description = "The language of the template.")
    private LanguageOption.Language language = LanguageOption.Language.EN;

    @Inject
    InitCommand(Provider<Quant> quant, Console console) {
        this.quant = quant;
        this.console = console;
    }

    @Override
    public Integer call() {
        if (template == null) {
            return writeMethodAndSheet();
        }
        if (input.hasFiles() || likeVendor) {
            throw QuantException.input(
                    "--template", "a template is not made from files", "Leave out either the files or --template");
        }
        Path file = out.resolve(template.fileName());
        String methodName = template.methodFileName();
        Path method = methodName == null ? null : out.resolve(methodName);
        try {
            requireFree(file, List.of());
            if (method != null) {
                requireFree(method, List.of());
                ByteArrayOutputStream yaml = new ByteArrayOutputStream();
                template.writeMethod(language.locale(), yaml);
                write(method, yaml.toByteArray());
            }
            ByteArrayOutputStream workbook = new ByteArrayOutputStream();
            template.write(language.locale(), workbook);
            write(file, workbook.toByteArray());
        } catch (IOException e) {
            throw notWritten(e);
        }
        Message wrote = method == null
                ? WORDS.get("wroteTemplate", file, argument(file))
                : WORDS.get("wroteTemplateAndMethod", file, method, argument(file), argument(method));
        console.err().println(Printable.of(wrote.in(language.locale())));
        return ExitCode.DONE;
    }

    private int writeMethodAndSheet() {
        Job job = input.job(Locale.ENGLISH);
        Path method = out.resolve("method.yaml");
        Path sheet = out.resolve("samples.csv");
        VendorMatch match = null;
        try {
            List<Path> read = Stream.concat(
                            job.inputs().stream(),
                            Stream.of(job.sheet(), job.method().file()).filter(Objects::nonNull))
                    .toList();
            requireFree(method, read);
            requireFree(sheet, read);
            Batch batch = quant.get().read(job);
            Map<String, Object> keys = job.method().asMap();
            boolean comma =
                    keys.get("input") instanceof Map<?, ?> reading && "comma".equals(reading.get("decimalMark"));
            match = likeVendor ? VendorMatch.of(batch, job.method()) : null;
            String yaml =
                    (match == null ? job.method() : match.method()).template(match == null ? batch : match.batch());
            // The new sheet replaces the one that was given, so it starts from the files as they are.
            Batch bare = job.sheet() == null ? batch : quant.get().read(job.withSheet(null));
            String csv = Documents.sampleSheet(
                    bare.peaks().size() == batch.peaks().size() ? bare : batch,
                    match == null ? batch : match.batch(),
                    comma);
            write(method, yaml.getBytes(StandardCharsets.UTF_8));
            write(sheet, csv.getBytes(StandardCharsets.UTF_8));
            batch.notes().forEach(note -> console.err().println("Note: " + Printable.of(note)));
            if (match != null) {
                new VendorMatchText(match).print(quant.get(), console);
            }
        } catch (IOException e) {
            throw notWritten(e);
        }
        console.err().println(Printable.of("Wrote " + method + " and " + sheet + "."));
        console.err()
                .println(
                        match != null
                                ? "Look them over. Then:"
                                : "Give each injection its role (addition, standard, unknown, qc or blank) and its conc in the sheet. Then:");
        String inputs = job.inputs().stream().map(InitCommand::argument).collect(Collectors.joining(" "));
        console.err()
                .println("  "
                        + Printable.of("quant run " + inputs + (job.reader() == null ? "" : " --reader " + job.reader())
                                + " --method " + argument(method) + " --samples " + argument(sheet)));
        return match == null || new VendorMatchText(match).isReproduced() ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }

    private QuantException notWritten(IOException e) {
        return QuantException.outside(
                out.toAbsolutePath().toString(),
                "the files could not be written (" + e.getMessage() + ")",
                "Check the free space and the permissions",
                e);
    }

    private void requireFree(Path file, List<Path> inputs) throws IOException {
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw QuantException.input(out.toString(), "this is not a folder", "Name a folder with --out");
        }
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (!force || Files.isDirectory(file)) {
            throw QuantException.input(
                    file.toString(),
                    "it exists already",
                    "Name another folder with --out, or add --force to replace a file");
        }
        if (SharedFiles.isInUse(file)) {
            throw QuantException.outside(
                    file.toString(),
                    "another program has this file open, so nothing was written",
                    "Close it there, or name another folder with --out",
                    null);
        }
        for (Path read : inputs) {
            if (Files.exists(read) && Files.exists(file) && Files.isSameFile(read, file)) {
                throw QuantException.input(
                        file.toString(), "this is one of the files to be read", "Name another folder with --out");
            }
        }
    }

    /** Replaces a link rather than the file that it points to. */
    private void write(Path file, byte[] content) throws IOException {
        if (!Files.isDirectory(out)) {
            Files.createDirectories(out);
        }
        if (force) {
            Disk.delete(file);
        }
        Files.write(file, content, StandardOpenOption.CREATE_NEW);
    }

    private static String argument(Path path) {
        String text = path.toString();
        if (text.matches("[\\p{L}\\p{N}_./:\\\\-]+")) {
            return text;
        }
        // Windows's command prompt knows only double quotes, which no name there can hold.
        return File.separatorChar == '\\' ? '"' + text + '"' : "'" + text.replace("'", "'\\''") + "'";
    }
}
