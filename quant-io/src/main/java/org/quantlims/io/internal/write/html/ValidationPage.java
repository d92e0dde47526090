package org.quantlims.io.internal.write.html;

import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.WriterOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.quantlims.api.text.Messages;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.report.ValidationOverview;
import org.quantlims.io.internal.write.report.Visible;
import org.quantlims.io.internal.write.report.Words;

/** The report of a validation, to print and sign. Its template lays it out and escapes it. */
public final class ValidationPage {
    final Validation validation;
    final Words words;
    final ValidationOverview overview;
    private final Map<String, Integer> numbers = new HashMap<>();

    public ValidationPage(Validation validation) {
        this.validation = validation;
        words = Words.of(validation.language());
        overview = new ValidationOverview(validation, words);
        validation.runs().forEach(run -> numbers.put(run.name(), numbers.size() + 1));
    }

    @SuppressWarnings("NullAway") // The generated template takes null for "no interceptor", without saying so.
    public void write(OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        try {
            JtevalidationGenerated.render(new OwaspHtmlTemplateOutput(new WriterOutput(text)), null, this);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        text.flush();
    }

    /** Returns the analytes, and the days of the runs where those are known. */
    String subject() {
        String analytes = Messages.listed(validation.analytes().stream()
                        .map(Validation.Analyte::analyte)
                        .toList())
                .in(validation.language());
        NavigableSet<LocalDate> days = validation.runs().stream()
                .map(Validation.Run::acquired)
                .filter(Objects::nonNull)
                .map(LocalDateTime::toLocalDate)
                .collect(Collectors.toCollection(TreeSet::new));
        return Visible.of(analytes)
                + (days.isEmpty() ? "" : " · " + days.first())
                + (days.size() > 1 ? " – " + days.last() : "");
    }

    /** An experiment of one run has no course to chart. */
    List<Plot> charts(Validation.Analyte analyte) {
        return analyte.groups().stream()
                .filter(group -> group.sd() != null
                        && (group.experiment() == null || group.runs().size() > 1))
                .map(group -> LeveyJennings.of(group, analyte.unit(), numbers, words))
                .toList();
    }

    String methodTitle(int index) {
        return words.say("origin.method") + (validation.methods().size() > 1 ? " (" + (index + 1) + ")" : "");
    }

    /** Only safe characters enter CSS. */
    String footerStyle() {
        return "--footer: 'Quant " + validation.version().replaceAll("[^\\w.-]", "") + "'";
    }
}
