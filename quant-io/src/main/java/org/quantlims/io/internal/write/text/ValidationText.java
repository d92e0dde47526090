package org.quantlims.io.internal.write.text;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.report.Table;
import org.quantlims.io.internal.write.report.ValidationOverview;
import org.quantlims.io.internal.write.report.ValidationParts;
import org.quantlims.io.internal.write.report.Words;

/** A validation for a terminal: the figures, then what is missing, and the verdict last. */
public final class ValidationText {
    private ValidationText() {}

    public static void write(Validation validation, OutputStream out) throws IOException {
        Words words = Words.of(validation.language());
        ValidationOverview overview = new ValidationOverview(validation, words);
        Screen screen = new Screen(out);
        for (Validation.Analyte analyte : validation.analytes()) {
            ValidationParts parts = new ValidationParts(analyte, words);
            screen.heading(parts.title());
            for (Part part : parts.brief()) {
                screen.part(part);
            }
            Table missing = Table.of("t", "");
            analyte.missing().forEach(missing::add);
            screen.part(Part.of(words.say("validation.missing"), missing, List.of()));
        }
        if (validation.analytes().size() > 1) {
            screen.part(overview.analytes());
        }
        for (String warning : validation.warnings()) {
            screen.gap();
            screen.paragraph(words.say("severity.warning") + ": " + warning, 0);
        }
        screen.gap();
        screen.paragraph(overview.verdict() + " " + overview.tally(), 0);
        screen.flush();
    }
}
