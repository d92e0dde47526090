package org.quantlims.io.internal.read.workbook;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.quantlims.api.source.Source;

/** XLSX may store a date as ISO text, in a type of cell that fastexcel refuses. Other dates are shown as such text too. */
final class IsoDates {
    private static final Pattern DATE_TYPE = Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*?\\bt=[\"'])d(?=[\"'])");
    private static final Pattern MIDNIGHT = Pattern.compile(
            "(\\st=[\"']d[\"'][^<>]{0,200}>\\s*<(?:\\w+:)?v>[-\\d]{10})T00:00(?::00(?:\\.0+)?)?Z?(?=<)");

    private IsoDates() {}

    /** Returns a copy of a checked archive in which those cells are text. A date at midnight has no time of day. */
    static InputStream asText(Source source) throws IOException {
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (ZipFile zip = ZipFile.builder()
                        .setByteArray(source.stream().readAllBytes())
                        .get();
                ZipOutputStream out = new ZipOutputStream(copy)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (XlsxArchive.isXml(entry)) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        String xml = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
                        xml = DATE_TYPE
                                .matcher(MIDNIGHT.matcher(xml).replaceAll("$1"))
                                .replaceAll("$1str");
                        out.putNextEntry(new ZipEntry(entry.getName()));
                        out.write(xml.getBytes(StandardCharsets.ISO_8859_1));
                    }
                }
            }
        }
        return new ByteArrayInputStream(copy.toByteArray());
    }
}
