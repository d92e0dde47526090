package org.quantlims.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.quantlims.io.internal.write.template.TemplateWorkbook;

/** A workbook to type a batch into. It holds a few simulated rows, and runs as it is. */
public enum Template {
    /** Series of standard additions. */
    ADDITION,
    /** A calibration curve with a blank, QCs and samples. */
    CALIBRATION;

    /** Returns the name to save it under. */
    public String fileName() {
        return key() + ".xlsx";
    }

    /** Writes the workbook, in Russian or else in English. */
    public void write(Locale language, OutputStream out) throws IOException {
        TemplateWorkbook.write(key(), language, out);
    }

    private String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
