package org.quantlims.io.internal.read.export;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** Damages a file: by its bytes, by its words and lines, or inside the container of a workbook. */
final class Mutator {
    private static final byte[] TELLING = "\t\n\r,;\"[]{}()<>&=%|-.:#09e \0\177".getBytes(StandardCharsets.US_ASCII);
    private static final Pattern WORD = Pattern.compile("[\\w.+-]+");
    private static final List<String> ODD_WORDS = List.of(
            "",
            "0",
            "-1",
            "-0.0",
            "1",
            "1e29",
            "1e-29",
            "1e99",
            "1e-99",
            "1e308",
            "1e999",
            "NaN",
            "Infinity",
            "999999999",
            "99999999999",
            "9".repeat(400),
            "0." + "0".repeat(400) + "1",
            "1,234",
            "1.",
            ".",
            "%",
            "5%",
            "N/A",
            "#",
            "True",
            "Standard",
            "31/12/9999 99:99",
            " ".repeat(300));
    /** Cell references, cell types and number formats. */
    private static final List<String> ODD_IN_A_SHEET = List.of(
            "A0",
            "A1",
            "XFD1",
            "XFD1048576",
            "ZZZZ9",
            "A2147483647",
            "A1:XFD1048576",
            "C9:A1",
            "A:A",
            "A2:A9",
            "s",
            "str",
            "inlineStr",
            "b",
            "e",
            "d",
            "n",
            "14",
            "49",
            "0%",
            "000",
            "[h]:mm",
            "hidden");

    private static final Pattern XML_VALUE = Pattern.compile("(?<==\")[^\"]*(?=\")|(?<=>)[^<]+");
    private static final Pattern XML_ELEMENT =
            Pattern.compile("<(c|row|si|v|f|t|xf|numFmt|sheet)\\b[^>]*(?<!/)>.*?</\\1>|<[^>]*/>");
    private static final List<Integer> ODD_SHORTS = List.of(0, 1, 0xFF, 0x100, 0x3FFF, 0x7FF0, 0x7FFF, 0x8000, 0xFFFF);
    private static final int RECORD_HEADER = 4;

    private final SplittableRandom random;

    Mutator(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Makes one to three changes to a file of any kind. */
    byte[] mutate(byte[] whole) {
        byte[] mutant = whole;
        for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
            byte[] changed = random.nextBoolean() ? changeBytes(mutant) : changeText(mutant);
            mutant = changed.length == 0 ? mutant : changed;
        }
        return mutant;
    }

    /** Overwrites one to three places, so that every offset in a container still holds. */
    byte[] overwrite(byte[] whole) {
        ByteBuffer bytes = ByteBuffer.wrap(whole.clone()).order(ByteOrder.LITTLE_ENDIAN);
        for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
            int at = random.nextInt(whole.length - 1);
            switch (random.nextInt(3)) {
                case 0 -> bytes.put(at, (byte) random.nextInt(256));
                case 1 -> bytes.put(at, (byte) (whole[at] ^ (1 << random.nextInt(8))));
                default -> bytes.putShort(at & ~1, any(ODD_SHORTS).shortValue());
            }
        }
        return bytes.array();
    }

    /** Returns a sound zip, one of whose XML parts is damaged or missing. Half of the time that is a worksheet. */
    byte[] mutateParts(byte[] xlsx) throws IOException {
        Map<String, byte[]> parts = unzip(xlsx);
        String folder = random.nextBoolean() ? "xl/worksheets/" : any(List.of("xl/", "xl/", "xl/s", ""));
        String name = any(
                parts.keySet().stream().filter(part -> part.startsWith(folder)).toList());
        int choice = random.nextInt(40);
        parts.computeIfPresent(name, (unused, xml) -> choice == 0 ? null : choice < 8 ? mutate(xml) : changeXml(xml));
        return zip(parts);
    }

    /** Returns a sound container, one of whose records is damaged, missing, repeated or out of place. */
    byte[] mutateRecords(byte[] xls) throws IOException {
        List<byte[]> records = records(xls);
        // The styles come first, and in a small file they outnumber the cells.
        int at = random.nextInt(random.nextBoolean() ? 0 : records.size() / 2, records.size());
        byte[] record = records.get(at);
        switch (random.nextInt(8)) {
            case 0 -> records.remove(at);
            case 1 -> records.add(at, any(records));
            case 2 -> Collections.swap(records, at, random.nextInt(records.size()));
            case 3 -> System.arraycopy(any(records), 0, record, 0, 2);
            default -> {
                int kept = random.nextInt(8) == 0 ? 0 : RECORD_HEADER;
                System.arraycopy(overwrite(record), kept, record, kept, record.length - kept);
            }
        }
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        records.forEach(stream::writeBytes);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (POIFSFileSystem container = new POIFSFileSystem()) {
            container.createDocument(new ByteArrayInputStream(stream.toByteArray()), "Workbook");
            container.writeFilesystem(out);
        }
        return out.toByteArray();
    }

    /** A record starts with two bytes for its type and two for the length of the rest. */
    private static List<byte[]> records(byte[] xls) throws IOException {
        List<byte[]> records = new ArrayList<>();
        try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(xls))) {
            ByteBuffer stream = ByteBuffer.wrap(
                            container.createDocumentInputStream("Workbook").readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int from = 0, to; from + RECORD_HEADER <= stream.limit(); from = to) {
                to = from + RECORD_HEADER + stream.getChar(from + 2);
                records.add(Arrays.copyOfRange(stream.array(), from, to));
            }
        }
        return records;
    }

    /** Returns an XLSX file without the time at which it was written, so that a seed always gives the same mutants. */
    static byte[] timeless(byte[] xlsx) throws IOException {
        Map<String, byte[]> parts = unzip(xlsx);
        parts.put("docProps/core.xml", "<coreProperties/>".getBytes(StandardCharsets.UTF_8));
        return zip(parts);
    }

    private static Map<String, byte[]> unzip(byte[] bytes) throws IOException {
        Map<String, byte[]> parts = new TreeMap<>();
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                parts.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
            }
        }
        return parts;
    }

    private static byte[] zip(Map<String, byte[]> parts) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(1);
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(part.getValue());
            }
        }
        return out.toByteArray();
    }

    /** Changes values, or replaces whole elements, so that the XML stays well formed. */
    private byte[] changeXml(byte[] bytes) {
        String xml = new String(bytes, StandardCharsets.ISO_8859_1);
        for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
            boolean value = random.nextInt(3) > 0;
            List<MatchResult> found =
                    (value ? XML_VALUE : XML_ELEMENT).matcher(xml).results().toList();
            if (!found.isEmpty()) {
                MatchResult old = any(found);
                String other = any(found).group();
                List<String> choices = value
                        ? List.of(other, any(ODD_WORDS), any(ODD_IN_A_SHEET))
                        : List.of(other, "", old.group() + other);
                xml = xml.substring(0, old.start()) + any(choices) + xml.substring(old.end());
            }
        }
        return xml.getBytes(StandardCharsets.ISO_8859_1);
    }

    private byte[] changeBytes(byte[] bytes) {
        int from = random.nextInt(bytes.length);
        int to = Math.min(bytes.length - 1, from + random.nextInt(1, 60));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, from);
        switch (random.nextInt(5)) {
            case 0 -> out.write(random.nextInt(256));
            case 1 -> out.write(TELLING[random.nextInt(TELLING.length)]);
            case 2 -> out.write(bytes[from] ^ (1 << random.nextInt(8)));
            case 3 -> out.write(bytes, from, to - from);
            default -> from = Math.max(to - 1, from - 1);
        }
        out.write(bytes, from + 1, bytes.length - from - 1);
        return out.toByteArray();
    }

    /** These changes keep a file's syntax, and so reach further into its reader. */
    private byte[] changeText(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        List<MatchResult> words = WORD.matcher(text).results().toList();
        if (!words.isEmpty() && random.nextInt(3) > 0) {
            MatchResult word = any(words);
            String other = random.nextBoolean() ? any(ODD_WORDS) : any(words).group();
            return (text.substring(0, word.start()) + other + text.substring(word.end()))
                    .getBytes(StandardCharsets.ISO_8859_1);
        }
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        int line = random.nextInt(lines.size());
        switch (random.nextInt(3)) {
            case 0 -> lines.remove(line);
            case 1 -> lines.add(line, any(lines));
            default -> Collections.swap(lines, line, random.nextInt(lines.size()));
        }
        return String.join("\n", lines).getBytes(StandardCharsets.ISO_8859_1);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
