package org.quantlims.core.internal.plugin;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;

/** The kinds of file that people offer in place of a peak table, each with its first bytes and the way out. */
enum ForeignFile {
    PDF("a PDF document", "Export the peak table as text, CSV or Excel instead", "%PDF-"),
    PICTURE(
            "a picture",
            "Export the peak table as text, CSV or Excel instead",
            "\u0089PNG",
            "\u00ff\u00d8\u00ff",
            "GIF8",
            "II*\0"),
    RTF("a rich-text document", "Export the peak table as text, CSV or Excel instead", "{\\rtf"),
    ARCHIVE("a compressed archive", "Unpack it first", "\u001f\u008b", "7z\u00bc\u00af", "Rar!"),
    ZIP(
            "a zip archive, or an office document of no known layout",
            "Unpack it, or save the peak table as XLSX or CSV with a column named area",
            "PK\3\4"),
    COMPOUND(
            "an instrument's raw data, or an office document that is encrypted or of no known layout",
            "Export the peak table as text, or save it as XLSX or CSV with a column named area",
            "\u00d0\u00cf\u0011\u00e0"),
    RAW(
            "an instrument's raw data",
            "Integrate it in the instrument's software, and export the peak table",
            "\1\u00a1F\0i\0",
            "\u0089HDF"),
    MARKUP(
            "an XML or HTML document",
            "Export the peak table as text, CSV or Excel instead",
            "<?xml",
            "<!DOCTYPE",
            "<!doctype",
            "<html",
            "<HTML");

    private static final int SIGNATURE_BYTES = 16;

    private final String description;
    private final String remedy;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> signatures;

    ForeignFile(String description, String remedy, String... signatures) {
        this.description = description;
        this.remedy = remedy;
        this.signatures = List.of(signatures);
    }

    /** Returns the error for a file that no reader claims. The detail follows the problem. */
    static QuantException refusal(Source source, String detail, String readers) {
        ByteBuffer bytes = source.bytes();
        String head = source.head();
        // A binary file has an empty head too, but more bytes than a byte-order mark.
        if (head.isBlank() && bytes.remaining() <= 2 * head.length() + 3) {
            return source.error("the file is empty", "Export or copy it again");
        }
        String start = StandardCharsets.ISO_8859_1
                .decode(bytes.limit(Math.min(bytes.limit(), SIGNATURE_BYTES)))
                .toString();
        for (ForeignFile kind : values()) {
            if (kind.signatures.stream()
                    .anyMatch(signature -> start.startsWith(signature) || head.startsWith(signature))) {
                return source.error(
                        "this is " + kind.description + ", which no reader knows" + detail,
                        kind.remedy + ". The readers are " + readers);
            }
        }
        return source.error(
                "no reader knows this " + (head.isEmpty() ? "binary file" : "file") + detail,
                "A plain table needs a header row with a column named area or height. To see why a reader refuses it,"
                        + " name one with --reader: " + readers);
    }
}
