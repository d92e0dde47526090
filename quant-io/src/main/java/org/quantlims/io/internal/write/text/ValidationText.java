package org.quantlims.io.internal.write.text;

import java.io.IOException;
import java.io.OutputStream;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.report.ValidationOverview;
import org.quantlims.io.internal.write.report.ValidationParts;
import org.quantlims.io.internal.write.words.Words;

/** A validation for a terminal: the figures, then what is missing, and the verdict last. */
public final class ValidationText {
    private ValidationText() {}

    public static void write(Validation validation, OutputStream out) throws IOException {
        Words words = Words.of(validation.language());
        ValidationOverview overview = new ValidationOverview(validation, words);
        Terminal terminal = new Terminal(out);
        for (Validation.Analyte analyte : validation.analytes()) {
            ValidationParts parts = new ValidationParts(analyte, words);
            terminal.heading(parts.title());
            for (Part part : parts.brief()) {
                terminal.part(part);
            }
            terminal.part(parts.missing());
        }
        if (validation.analytes().size() > 1) {
            terminal.part(overview.analytes());
        }
        for (String warning : validation.warnings()) {
            terminal.gap();
            terminal.paragraph(words.say("severity.warning") + ": " + warning, 0);
        }
        terminal.gap();
        terminal.paragraph(overview.verdict() + " " + overview.tally(), 0);
        terminal.flush();
    }
}
