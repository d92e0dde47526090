package org.quantlims.core.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.core.internal.flag.Text;

/** Recognises Quant's own files in a folder of exports. It goes by content, since an export may be called results.csv too. */
final class OwnFiles {
    private static final Pattern RECORD = Pattern.compile("\\{\\s*\"formatVersion\"");
    private static final Pattern VALIDATION = Pattern.compile("\\{\\s*\"status\":\\s*\"\\w+\",\\s*\"warnings\"");

    private OwnFiles() {}

    /** Returns whether the file is the job's sheet or method, or was written by a run or a validation. */
    static boolean isNoInput(JobFiles job, Path file, Source source) {
        for (Path own : Arrays.asList(job.sheet(), job.method())) {
            if (own != null && FileList.identity(own).equals(FileList.identity(file))) {
                return true;
            }
        }
        return switch (String.valueOf(file.getFileName())) {
            case "results.xlsx", "report.html", "report.pdf" -> startsWith(file.resolveSibling("result.json"), RECORD);
            case "validation.xlsx", "validation.html", "validation.json" ->
                startsWith(file.resolveSibling("validation.json"), VALIDATION);
            default ->
                RECORD.matcher(source.head()).lookingAt()
                        || source.head().startsWith("sample,analyte,technique,dilution,");
        };
    }

    private static boolean startsWith(Path file, Pattern start) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return start.matcher(new String(in.readNBytes(64), StandardCharsets.UTF_8))
                    .lookingAt();
        } catch (IOException e) {
            throw QuantException.input(file.toString(), Text.of("file.unreadable"));
        }
    }
}
