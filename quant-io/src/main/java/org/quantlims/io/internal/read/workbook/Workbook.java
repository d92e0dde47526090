package org.quantlims.io.internal.read.workbook;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.read.Text;

/** Opens XLSX and XLS files, told apart by content. Their libraries load only when one is met. */
public final class Workbook {
    private static final int ZIP = 0x504B0304;
    private static final int OLE = 0xD0CF11E0;
    private static final int SNIFFED_BYTES = 64 * 1024;

    // Each reader of workbooks looks into a file before one of them reads it; it is checked and opened only once.
    private static final ThreadLocal<SoftReference<Opened>> LAST =
            ThreadLocal.withInitial(() -> new SoftReference<>(null));

    private record Opened(
            Source source, List<Sheet> sheets, @Nullable QuantException failure) {}

    private Workbook() {}

    /** Returns whether the file is, or was before it was damaged, a workbook. */
    public static boolean matches(Source source) {
        int signature = signature(source);
        if (signature != ZIP && signature != OLE) {
            return false;
        }
        String name = source.name().toLowerCase(Locale.ROOT);
        if (name.endsWith(".xlsx") || name.endsWith(".xlsm") || name.endsWith(".xls")) {
            return true;
        }
        ByteBuffer bytes = source.bytes();
        int length = Math.min(bytes.limit(), SNIFFED_BYTES);
        String ends = StandardCharsets.ISO_8859_1.decode(bytes.slice(0, length)).toString()
                + StandardCharsets.ISO_8859_1.decode(bytes.slice(bytes.limit() - length, length));
        return ends.contains(signature == ZIP ? "xl/workbook.xml" : "W\0o\0r\0k\0b\0o\0o\0k\0");
    }

    private static int signature(Source source) {
        ByteBuffer bytes = source.bytes();
        return bytes.limit() < Integer.BYTES ? 0 : bytes.getInt(0);
    }

    static List<Sheet> sheets(Source source) {
        Opened opened = LAST.get().get();
        if (opened == null || !opened.source.equals(source)) {
            LAST.remove();
            opened = open(source);
            LAST.set(new SoftReference<>(opened));
        }
        if (opened.failure != null) {
            throw opened.failure;
        }
        // "all" means every sheet, unless one is really named so.
        boolean all = "all".equalsIgnoreCase(source.sheet())
                && opened.sheets.stream()
                        .noneMatch(sheet -> sheet.name().strip().equalsIgnoreCase("all"));
        String wanted = all ? null : source.sheet();
        List<Sheet> chosen = opened.sheets.stream()
                .filter(sheet -> wanted == null || sheet.name().strip().equalsIgnoreCase(wanted))
                .toList();
        if (wanted != null && chosen.isEmpty()) {
            throw source.error(Text.of(
                    "workbook.noSheet",
                    QuantException.quote(wanted),
                    Messages.listed(opened.sheets.stream()
                            .map(sheet -> QuantException.quote(sheet.name()))
                            .toList())));
        }
        return chosen;
    }

    private static Opened open(Source source) {
        try {
            return new Opened(source, signature(source) == ZIP ? Xlsx.sheets(source) : Xls.sheets(source), null);
        } catch (IOException | RuntimeException e) {
            return new Opened(source, List.of(), failure(source, e));
        }
    }

    /** Returns the error for whatever a library threw; they report damage with exceptions of any kind. */
    static QuantException failure(Source source, Exception thrown) {
        if (thrown instanceof QuantException ours) {
            return ours;
        }
        QuantException damaged = damaged(source);
        damaged.addSuppressed(thrown);
        return damaged;
    }

    static QuantException damaged(Source source) {
        return source.error(Text.of("workbook.damaged"));
    }

    static QuantException locked(Source source) {
        return source.error(Text.of("workbook.locked"));
    }
}
