package org.quantlims.core.internal.plugin;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Text;

/** The kinds of file that people offer in place of a peak table, each with its first bytes and the way out. */
enum ForeignFile {
    PDF("export", "%PDF-"),
    PICTURE("export", "\u0089PNG", "\u00ff\u00d8\u00ff", "GIF8", "II*\0"),
    RTF("export", "{\\rtf"),
    ARCHIVE("unpack", "\u001f\u008b", "7z\u00bc\u00af", "Rar!"),
    ZIP("unpackOrSave", "PK\3\4"),
    COMPOUND("exportOrSave", "\u00d0\u00cf\u0011\u00e0"),
    RAW("integrate", "\1\u00a1F\0i\0", "\u0089HDF"),
    MARKUP("export", "<?xml", "<!DOCTYPE", "<!doctype", "<html", "<HTML");

    private static final int SIGNATURE_BYTES = 16;

    private final String remedy;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> signatures;

    ForeignFile(String remedy, String... signatures) {

        this.remedy = remedy;
        this.signatures = List.of(signatures);
    }

    /** Returns the error for a file that no reader claims. The detail follows the problem. */
    static QuantException refusal(Source source, Message detail, String readers) {
        ByteBuffer bytes = source.bytes();
        String head = source.head();
        // A binary file has an empty head too, but more bytes than a byte-order mark.
        if (head.isBlank() && bytes.remaining() <= 2 * head.length() + 3) {
            return source.error(Text.of("foreign.empty"));
        }
        String start = StandardCharsets.ISO_8859_1
                .decode(bytes.limit(Math.min(bytes.limit(), SIGNATURE_BYTES)))
                .toString();
        for (ForeignFile kind : values()) {
            if (kind.signatures.stream()
                    .anyMatch(signature -> start.startsWith(signature) || head.startsWith(signature))) {
                return source.error(Text.of(
                        "foreign.known",
                        Text.of("foreign." + kind),
                        detail,
                        Text.of("remedy." + kind.remedy),
                        readers));
            }
        }
        Message unknown = Text.of(head.isEmpty() ? "foreign.binary" : "foreign.text", detail, readers);
        Charset guessed = source.guessedCodePage();
        // Under a wrong code page, a reader may not know its own format.
        return source.error(
                guessed == null || head.isEmpty()
                        ? unknown
                        : Message.join(
                                " ", List.of(unknown, Text.of("files.codePage", source.name(), guessed.name()))));
    }
}
