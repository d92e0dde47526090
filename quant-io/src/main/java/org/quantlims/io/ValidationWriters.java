package org.quantlims.io;

import java.io.IOException;
import java.io.OutputStream;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.html.ValidationPage;
import org.quantlims.io.internal.write.text.ValidationText;
import org.quantlims.io.internal.write.xlsx.ValidationWorkbook;

/** Writes a validation for people, in its language. Text is UTF-8; streams are flushed, and stay open. */
public final class ValidationWriters {
    private ValidationWriters() {}

    /** Prints the figures for a terminal. */
    public static void text(Validation validation, OutputStream out) throws IOException {
        ValidationText.write(validation, out);
    }

    /** Writes the report with its charts: one page of HTML with no script, which fetches nothing. */
    public static void report(Validation validation, OutputStream out) throws IOException {
        new ValidationPage(validation).write(out);
    }

    /** Writes every figure and value as an XLSX workbook. */
    public static void workbook(Validation validation, OutputStream out) throws IOException {
        ValidationWorkbook.write(validation, out);
    }
}
