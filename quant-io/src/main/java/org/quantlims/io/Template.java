package org.quantlims.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.io.internal.write.template.TemplateWorkbook;

/** A workbook to type a batch into. It holds a few simulated rows, and runs as it is. */
public enum Template {
    /** Series of standard additions. */
    ADDITION,
    /** A calibration curve with a blank, QCs and samples. */
    CALIBRATION,
    /** Weighings of tablets against one standard, with a method file for per cent of label claim. */
    ASSAY;

    /** Returns the name to save it under. */
    public String fileName() {
        return key() + ".xlsx";
    }

    /** Writes the workbook, in Russian or else in English. */
    public void write(Locale language, OutputStream out) throws IOException {
        TemplateWorkbook.write(key(), language, out);
    }

    /** Returns the name of the method file that the workbook needs; null if it needs none. */
    public @Nullable String methodFileName() {
        return this == ASSAY ? key() + ".yaml" : null;
    }

    /** Writes that method file, with its comments in Russian or else in English. Without one, it writes nothing. */
    public void writeMethod(Locale language, OutputStream out) throws IOException {
        if (methodFileName() != null) {
            TemplateWorkbook.writeMethod(key(), language, out);
        }
    }

    private String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
