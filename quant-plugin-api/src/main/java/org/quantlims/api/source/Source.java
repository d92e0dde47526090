package org.quantlims.api.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.internal.Text;
import org.quantlims.api.text.Message;

/** One input file, held in memory so that what is hashed is what is read. Immutable and thread-safe. */
public final class Source {
    private static final int HEAD_BYTES = 64 * 1024;

    private final String name;
    private final byte[] bytes;
    private final Encoding encoding;
    private final @Nullable DecimalMark decimalMark;
    private final @Nullable String sheet;
    private final Map<String, String> columns;
    private final Function<String, @Nullable Source> siblings;

    /** Decoded on first use, since every reader asks for it. Two threads may both do so, with the same result. */
    private @Nullable String head;

    private Source(
            String name,
            byte[] bytes,
            Encoding encoding,
            @Nullable DecimalMark decimalMark,
            @Nullable String sheet,
            Map<String, String> columns,
            Function<String, @Nullable Source> siblings) {
        this.siblings = siblings;
        this.name = name;
        this.bytes = bytes;
        this.encoding = encoding;
        this.decimalMark = decimalMark;
        this.sheet = sheet;
        this.columns = columns;
    }

    /** Returns a source of a copy of these bytes, under the name that messages and records will show. */
    public static Source of(String name, byte[] bytes) {
        InputLimit.FILE_BYTES.check(bytes.length, name);
        return new Source(name, bytes.clone(), Encoding.of(bytes), null, null, Map.of(), sibling -> null);
    }

    /**
     * Loads a file or a pipe, under the name that messages and records will show.
     *
     * @throws QuantException if it is missing, unreadable or past the size limit; or, on Windows, open for writing
     */
    public static Source load(String name, Path file) {
        if (Files.isDirectory(file)) {
            throw QuantException.input(file.toString(), Text.of("file.folder"));
        }
        try {
            byte[] bytes = bytesOf(file);
            InputLimit.FILE_BYTES.check(bytes.length, name);
            return new Source(name, bytes, Encoding.of(bytes), null, null, Map.of(), sibling -> null);
        } catch (NoSuchFileException e) {
            throw QuantException.input(file.toString(), Text.of("file.missing"));
        } catch (IOException e) {
            if (SharedFiles.meansInUse(e)) {
                throw QuantException.input(file.toString(), Text.of("file.inUse"));
            }
            Object cause = e instanceof AccessDeniedException ? Text.of("file.denied") : String.valueOf(e.getMessage());
            throw QuantException.input(file.toString(), Text.of("file.unreadable", cause));
        }
    }

    private static byte[] bytesOf(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            InputLimit.FILE_BYTES.check(Files.size(file), file.toString());
            SeekableByteChannel keepsWritersOut = SharedFiles.openWithoutWriters(file);
            try (keepsWritersOut) {
                return Files.readAllBytes(file);
            }
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes((int) InputLimit.FILE_BYTES.max() + 1);
        }
    }

    /** Returns this source with the user's code page, which applies unless the file itself shows Unicode. */
    public Source withCodePage(Charset charset) {
        return new Source(name, bytes, encoding.withCodePage(charset), decimalMark, sheet, columns, siblings);
    }

    /** Returns this source with the user's decimal mark, which {@link Numbers} then obeys. */
    public Source withDecimalMark(DecimalMark mark) {
        return new Source(name, bytes, encoding, mark, sheet, columns, siblings);
    }

    /** Returns this source with the one sheet that is to be read if it is a workbook; with null, any may be. */
    public Source withSheet(@Nullable String sheetName) {
        return new Source(name, bytes, encoding, decimalMark, sheetName, columns, siblings);
    }

    /** Returns the name of the sheet that the user chose, to which {@link #sheets} then keeps; null if none was. */
    public @Nullable String sheet() {
        return sheet;
    }

    /** Returns this source with what the user says its headers mean, as the method's {@code input.columns} has it. */
    public Source withColumns(Map<String, String> meaningByHeader) {
        return new Source(
                name,
                bytes,
                encoding,
                decimalMark,
                sheet,
                Collections.unmodifiableMap(new TreeMap<>(meaningByHeader)),
                siblings);
    }

    /** Returns, for each header that the user named, a column's key or {@code ignore}. */
    public Map<String, String> columns() {
        return columns;
    }

    /** Returns this source with a way to find the files beside it. The host does this, and so may a reader's test. */
    public Source withSiblings(Function<String, @Nullable Source> byName) {
        return new Source(name, bytes, encoding, decimalMark, sheet, columns, byName);
    }

    /** Returns the file of this name, in any case, in the same folder; null if there is none. The record lists it. */
    public @Nullable Source sibling(String fileName) {
        return siblings.apply(fileName);
    }

    /**
     * Returns the rows of each visible sheet by its name, in order, if this is an XLSX or XLS workbook; else nothing.
     *
     * @throws QuantException if the workbook is damaged, locked or past a limit
     */
    public Map<String, Iterable<Row>> sheets() {
        return ServiceLoader.load(Workbooks.class, Source.class.getClassLoader())
                .findFirst()
                .map(workbooks -> workbooks.sheets(this))
                .orElse(Map.of());
    }

    /** Returns the name that messages and records show. */
    public String name() {
        return name;
    }

    /** Returns the file's name without folder or extension: the name of a sample that has no other. */
    public String stem() {
        String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        int dot = file.lastIndexOf('.');
        return dot > 0 ? file.substring(0, dot) : file;
    }

    /** Returns a read-only view of the bytes. */
    public ByteBuffer bytes() {
        return ByteBuffer.wrap(bytes).asReadOnlyBuffer();
    }

    /** Returns a new stream of the bytes. */
    public InputStream stream() {
        return new ByteArrayInputStream(bytes);
    }

    /** Returns the SHA-256 of the bytes in lower-case hexadecimal. */
    public String sha256() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    /** Returns the first 64 KB as text, for detection; it is empty for a binary file. */
    public String head() {
        String known = head;
        if (known == null) {
            known = encoding.decodeStart(bytes, HEAD_BYTES);
            head = known;
        }
        return known;
    }

    /** Returns the code page if it had to be guessed, because the file is neither ASCII nor Unicode; else null. */
    public @Nullable Charset guessedCodePage() {
        return encoding.guessed() ? encoding.charset() : null;
    }

    /** Returns a new reader of the decoded text, without a byte-order mark. It throws on bytes that do not decode. */
    public Reader reader() {
        return encoding.reader(bytes);
    }

    /**
     * Returns the text as rows of cells, blank ones too, read anew at each iteration. A cell that starts with a
     * quotation mark may hold delimiters, line ends and doubled quotation marks. Any line end is accepted.
     */
    public Iterable<Row> rows(char delimiter) {
        return () -> new DelimitedText(this, delimiter);
    }

    /** Returns an error about the whole file; the text is as for {@link QuantException#input}. */
    public QuantException error(String problem, String remedy) {
        return QuantException.input(name, problem, remedy);
    }

    /** Returns an error about the whole file, which has its words in several languages. */
    public QuantException error(Message problemAndRemedy) {
        return QuantException.input(name, problemAndRemedy);
    }

    Charset charset() {
        return encoding.charset();
    }

    @Nullable
    DecimalMark decimalMark() {
        return decimalMark;
    }
}
