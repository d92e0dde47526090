package org.quantlims.io.internal.read.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.quantlims.api.InputLimit;
import org.quantlims.api.source.Source;

/** Checks an XLSX file's zip archive, which fastexcel takes on trust: its real unpacked size and its checksums. */
final class XlsxArchive {
    // A character takes at most ten bytes of XML, as in &#x10FFFF;
    private static final long LONGEST_TEXT = 10 * InputLimit.CELL_CHARACTERS.max();

    private final Source source;
    private final byte[] buffer = new byte[1 << 16];
    private long unpacked;
    private long longestText;

    private XlsxArchive(Source source) {
        this.source = source;
    }

    static XlsxSurvey check(Source source) throws IOException {
        try (ZipFile zip =
                ZipFile.builder().setByteArray(source.stream().readAllBytes()).get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            XlsxArchive archive = new XlsxArchive(source);
            for (ZipArchiveEntry entry : entries) {
                archive.unpack(zip, entry);
            }
            if (archive.longestText > LONGEST_TEXT) {
                throw InputLimit.CELL_CHARACTERS.refusal(source.name());
            }
            XlsxSurvey survey = new XlsxSurvey(source);
            for (ZipArchiveEntry entry : entries) {
                if (isXml(entry)) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        survey.scan(entry.getName(), in);
                    }
                }
            }
            survey.requireSharedStrings();
            return survey;
        } catch (XMLStreamException e) {
            throw Workbook.failure(source, e);
        }
    }

    static boolean isXml(ZipArchiveEntry entry) {
        String name = entry.getName().toLowerCase(Locale.ROOT);
        return (name.endsWith(".xml") || name.endsWith(".rels")) && !name.startsWith("customxml/");
    }

    private void unpack(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw Workbook.locked(source);
        }
        String where = source.name() + ", unpacked";
        InputLimit.FILE_BYTES.check(entry.getSize(), where);
        boolean xml = isXml(entry);
        CRC32 crc = new CRC32();
        long text = 0;
        try (InputStream in = zip.getInputStream(entry)) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                unpacked += read;
                InputLimit.FILE_BYTES.check(unpacked, where);
                crc.update(buffer, 0, read);
                for (int i = 0; xml && i < read; i++) {
                    text = buffer[i] == '<' ? 0 : text + 1;
                    longestText = Math.max(longestText, text);
                }
            }
        }
        if (crc.getValue() != entry.getCrc()) {
            throw Workbook.damaged(source);
        }
    }
}
