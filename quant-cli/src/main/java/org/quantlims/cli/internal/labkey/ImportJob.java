package org.quantlims.cli.internal.labkey;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.inbox.SheetName;

/** Turns the run properties of one import into a job. */
final class ImportJob {
    private static final String TABLE = "table";
    private static final String UPLOAD = "upload";
    private static final String DECIMAL_MARK = "input.decimalMark";

    private final RunProperties properties;
    private final Quant quant;
    private final List<Path> exports = new ArrayList<>();
    private final List<Path> sheets = new ArrayList<>();

    ImportJob(RunProperties properties, Quant quant) {
        this.properties = properties;
        this.quant = quant;
        for (Path upload : properties.uploads()) {
            (SheetName.matches(upload) ? sheets : exports).add(upload);
        }
    }

    /** Returns the job. It may read a file that is written into the scratch folder. */
    Job job(Path scratch) throws IOException {
        Method method = method();
        String reader = properties.value("reader").isEmpty() ? null : properties.value("reader");
        Locale language = Locale.forLanguageTag(choice("lang", "en", "ru"));
        if (sheets.size() > 1) {
            throw QuantException.input("the upload", "it has several sample sheets", "Upload one");
        }
        Path table = properties.table();
        String chosen = choice("readFrom", "", TABLE, UPLOAD);
        String source = chosen;
        if (source.isEmpty()) {
            source = table == null || (!exports.isEmpty() && (reader != null || needsUpload(table, method)))
                    ? UPLOAD
                    : TABLE;
        }
        Job raw = Job.of(exports)
                .withSheet(sheets.isEmpty() ? null : sheets.get(0))
                .withReader(reader)
                .withMethod(method)
                .withLanguage(language);
        if (source.equals(UPLOAD) && !exports.isEmpty()) {
            return raw;
        }
        if (source.equals(UPLOAD) || table == null) {
            throw QuantException.input(
                    "the import", "it has no data to read", "Upload a peak table or an instrument's export");
        }
        if (!sheets.isEmpty()) {
            throw QuantException.input(
                    "the upload",
                    "a sample sheet applies only to an uploaded export",
                    "Upload both, and leave readFrom empty");
        }
        Job parsed = parsed(table, scratch, method).withLanguage(language);
        return exports.isEmpty() ? parsed : whole(raw, parsed, chosen.isEmpty());
    }

    private Job parsed(Path table, Path scratch, Method method) throws IOException {
        String name = exports.isEmpty()
                ? properties.value("assayId")
                : String.valueOf(exports.get(0).getFileName()).replaceFirst("\\.[^.]*$", "");
        // Java printed these numbers, whatever the lab's own files use.
        return Job.of(List.of(ParsedTable.copy(table, scratch, name)))
                .withReader(TABLE)
                .withMethod(method.with(DECIMAL_MARK, "dot"));
    }

    /** Returns the upload's job if the table is only a part of it, and else the table's, unless that lacks a column. */
    private Job whole(Job raw, Job parsed, boolean mayUseUpload) {
        List<Peak> table = quant.read(parsed).peaks();
        DroppedColumns dropped;
        try {
            dropped = DroppedColumns.between(quant.read(raw).peaks(), table);
        } catch (QuantException unreadable) {
            dropped = DroppedColumns.byHeadings(
                    firstUpload(raw.method()),
                    Source.load(TABLE, parsed.inputs().get(0)));
        }
        if (mayUseUpload && dropped.sameRows()) {
            return raw;
        }
        dropped.refuse(String.valueOf(exports.get(0).getFileName()));
        return parsed;
    }

    private Source firstUpload(Method method) {
        return method.applyTo(Source.load(String.valueOf(exports.get(0).getFileName()), exports.get(0)));
    }

    /** LabKey parses only one file, and only a plain table well. */
    private boolean needsUpload(Path table, Method method) {
        if (exports.size() > 1 || !sheets.isEmpty()) {
            return true;
        }
        Source upload = firstUpload(method);
        // With no extension to go by, the table reader claims only what has a header.
        return !quant.plugins().claims(Source.load("table", table))
                || quant.plugins().readers().stream()
                        .anyMatch(reader -> !reader.id().equals(TABLE) && reader.detect(upload) == Match.CERTAIN);
    }

    private Method method() {
        Method method = Method.defaults();
        for (String name : properties.names()) {
            if (name.equalsIgnoreCase("method") && !properties.value(name).isEmpty()) {
                method = blaming(name, () -> named(properties.value(name)));
            }
        }
        for (String name : properties.names()) {
            String key = Method.keyNamed(name);
            if (key != null && !properties.value(name).isEmpty()) {
                Method before = method;
                method = blaming(name, () -> before.withSetting(key, properties.value(name)));
            }
        }
        return method;
    }

    /** A design may have a field of this name for its own ends, with a value such as "LC-MS". */
    private Method named(String value) {
        boolean isYaml = value.matches("(?i).*\\.ya?ml");
        Optional<Path> file = methodFile(isYaml ? value : value + ".yaml");
        if (isYaml && file.isEmpty()) {
            throw QuantException.input(
                    "method",
                    "there is no method file " + QuantException.quote(value),
                    "Put it beside quant.jar, or give its full path on the server");
        }
        return file.map(Method::load).orElseGet(Method::defaults);
    }

    /** Whoever imports a run can fill in the field, so it opens YAML files only. */
    private Optional<Path> methodFile(String name) {
        List<Path> folders = new ArrayList<>();
        // LabKey starts Quant with java -jar, which makes the jar the whole class path.
        Path jar = Path.of(System.getProperty("java.class.path").split(File.pathSeparator, 2)[0]);
        folders.add(jar.toAbsolutePath().resolveSibling(""));
        exports.forEach(export -> folders.add(requireNonNull(export.getParent())));
        folders.add(properties.workingDir());
        try {
            return folders.stream()
                    .map(folder -> folder.resolve(name))
                    .filter(Files::isRegularFile)
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private String choice(String name, String... choices) {
        String value = properties.value(name).toLowerCase(Locale.ROOT);
        if (value.isEmpty()) {
            return choices[0];
        }
        if (!List.of(choices).contains(value)) {
            throw new PropertyError(
                    name,
                    QuantException.input(
                            name,
                            QuantException.quote(value) + " is not known",
                            "Write "
                                    + Stream.of(choices)
                                            .filter(choice -> !choice.isEmpty())
                                            .collect(Collectors.joining(" or "))));
        }
        return value;
    }

    private static Method blaming(String property, Supplier<Method> step) {
        try {
            return step.get();
        } catch (QuantException e) {
            throw new PropertyError(property, e);
        }
    }
}
