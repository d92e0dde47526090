package org.quantlims.io.internal.write.html;

import gg.jte.html.HtmlTemplateOutput;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.WriterOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;

/** What the reports of a run and of a validation need to become HTML. */
final class Html {
    private Html() {}

    /** Runs a template, with all that it fills in escaped, and flushes. */
    static void write(OutputStream out, Consumer<HtmlTemplateOutput> template) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        try {
            template.accept(new OwaspHtmlTemplateOutput(new WriterOutput(text)));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        text.flush();
    }

    /** Returns the rules for tables and plots. They hold no user's text. */
    static String figuresCss() {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream("figures.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the style that prints a footer on every sheet. Only safe characters enter CSS. */
    static String footerStyle(String footer) {
        return "--footer: '" + footer.replaceAll("[^\\w .·-]", "") + "'";
    }
}
