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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.service.inbox.SheetName;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Plugins;

/** Turns the run properties of one import into a job. */
final class Import {
    private static final String TABLE = "table";
    private static final String UPLOAD = "upload";
    private static final String DECIMAL_MARK = "input.decimalMark";

    private final RunProperties properties;
    private final Plugins plugins;
    private final List<Path> exports = new ArrayList<>();
    private final List<Path> sheets = new ArrayList<>();

    Import(RunProperties properties, Plugins plugins) {
        this.properties = properties;
        this.plugins = plugins;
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
        String source = choice("readFrom", "", TABLE, UPLOAD);
        if (source.isEmpty()) {
            source = table == null || (!exports.isEmpty() && (reader != null || needsUpload(table, method)))
                    ? UPLOAD
                    : TABLE;
        }
        if (source.equals(UPLOAD) && !exports.isEmpty()) {
            return Job.of(exports)
                    .withSheet(sheets.isEmpty() ? null : sheets.get(0))
                    .withReader(reader)
                    .withMethod(method)
                    .withLanguage(language);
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
        String name = exports.isEmpty()
                ? properties.value("assayId")
                : String.valueOf(exports.get(0).getFileName()).replaceFirst("\\.[^.]*$", "");
        // Java printed these numbers, whatever the lab's own files use.
        return Job.of(List.of(ParsedTable.copy(table, scratch, name)))
                .withReader(TABLE)
                .withMethod(method.with(DECIMAL_MARK, "dot"))
                .withLanguage(language);
    }

    /** LabKey parses only one file, and only a plain table well. */
    private boolean needsUpload(Path table, Method method) {
        if (exports.size() > 1 || !sheets.isEmpty()) {
            return true;
        }
        Source upload = method.applyTo(Source.load(String.valueOf(exports.get(0).getFileName()), exports.get(0)));
        // With no extension to go by, the table reader claims only what has a header.
        return !plugins.claims(Source.load("table", table))
                || plugins.readers().stream()
                        .anyMatch(reader -> !reader.id().equals(TABLE) && reader.detect(upload) == Match.CERTAIN);
    }

    private Method method() {
        Method method = Method.defaults();
        for (String name : properties.names()) {
            if (name.equalsIgnoreCase("method") && !properties.value(name).isEmpty()) {
                method = blaming(name, () -> Method.load(methodFile(properties.value(name))));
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

    /** Whoever imports a run can fill in the field, so it opens YAML files only. */
    private Path methodFile(String value) {
        String name = value.matches("(?i).*\\.ya?ml") ? value : value + ".yaml";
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
                    .findFirst()
                    .orElseThrow(() -> noMethod(name));
        } catch (InvalidPathException e) {
            throw noMethod(name);
        }
    }

    private static QuantException noMethod(String name) {
        return QuantException.input(
                "method",
                "there is no method file " + QuantException.quote(name),
                "Put it beside quant.jar, or give its full path on the server");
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
