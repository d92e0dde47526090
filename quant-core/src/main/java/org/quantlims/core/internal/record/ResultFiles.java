package org.quantlims.core.internal.record;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;

/** Finds the files beside a record that are not what its figures give. */
final class ResultFiles {
    private static final Pattern TOKEN = Pattern.compile("(\\d++\\.\\d++(?:[eE]-?\\d{1,3})?)|\\d++|\\D++");

    private ResultFiles() {}

    /** Writes each file anew, and compares. Returns the names of those that were there. */
    static List<String> compare(Path folder, RunResult run, List<ResultWriter> writers, Differences differences) {
        List<String> compared = new ArrayList<>();
        for (ResultWriter writer : writers) {
            String name = writer.fileName();
            if (name == null || !Files.exists(folder.resolve(name))) {
                continue;
            }
            compared.add(name);
            try {
                if (!isAsWritten(folder.resolve(name), writer, run)) {
                    differences.add(
                            name + ": this is not the file that the record gives; it was edited, or saved anew");
                }
            } catch (IOException e) {
                throw QuantException.input(
                        folder.resolve(name).toString(),
                        "cannot be read (" + e.getMessage() + ")",
                        "Check its permissions");
            }
        }
        return compared;
    }

    private static boolean isAsWritten(Path file, ResultWriter writer, RunResult run) throws IOException {
        Path fresh = Files.createTempFile("quant-verify", null);
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(fresh))) {
                writer.write(run, out);
            }
            // Rounding cannot double the size, so such a file is not loaded.
            if (Files.size(file) > 2 * Files.size(fresh)) {
                return false;
            }
            if (Files.mismatch(file, fresh) < 0) {
                return true;
            }
            boolean workbook = file.toString().endsWith(".xlsx");
            String expected = text(fresh, workbook, Integer.MAX_VALUE / 2);
            return sameButForLastDigits(expected, text(file, workbook, 2 * expected.length()));
        } catch (ZipException damaged) {
            return false;
        } finally {
            Files.delete(fresh);
        }
    }

    /** Returns a file's text, or that of a workbook's parts up to a length. */
    private static String text(Path file, boolean workbook, int longest) throws IOException {
        if (!workbook) {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        }
        StringBuilder text = new StringBuilder();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry part : Collections.list(zip.entries())) {
                // This part holds the time of writing, and no cell.
                if (part.getName().equals("docProps/core.xml")) {
                    continue;
                }
                try (InputStream in = zip.getInputStream(part)) {
                    text.append(part.getName())
                            .append(new String(
                                    in.readNBytes(Math.max(0, longest - text.length())), StandardCharsets.ISO_8859_1));
                }
            }
        }
        return text.toString();
    }

    /** Another JDK may give other last digits, as it may in the record. */
    private static boolean sameButForLastDigits(String expected, String found) {
        Matcher one = TOKEN.matcher(expected);
        Matcher other = TOKEN.matcher(found);
        while (one.find()) {
            if (!other.find()) {
                return false;
            }
            if (!one.group().equals(other.group())
                    && (one.group(1) == null
                            || other.group(1) == null
                            || !(Math.abs(Double.parseDouble(other.group()) / Double.parseDouble(one.group()) - 1)
                                    <= Differences.TOLERANCE))) {
                return false;
            }
        }
        return !other.find();
    }
}
