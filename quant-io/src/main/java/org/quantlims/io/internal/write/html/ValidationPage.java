package org.quantlims.io.internal.write.html;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.text.Messages;
import org.quantlims.api.validation.Guideline;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.report.ValidationOverview;
import org.quantlims.io.internal.write.words.Visible;
import org.quantlims.io.internal.write.words.Words;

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
        Html.write(out, html -> JtevalidationGenerated.render(html, null, this));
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

    /** An experiment that was done in only one run gets no chart. Nor does a level whose controls have their own. */
    List<Plot> charts(Validation.Analyte analyte) {
        LeveyJennings charts = new LeveyJennings(numbers, words);
        return Stream.concat(
                        analyte.controls().stream().map(charts::of),
                        analyte.groups().stream()
                                .filter(group -> group.sd() != null
                                        && (group.experiment() == null
                                                || group.runs().size() > 1))
                                .filter(group -> group.runs().stream()
                                        .flatMap(run -> run.values().stream())
                                        .anyMatch(value -> value.found() != null && value.control() == null))
                                .map(group -> charts.of(group, analyte.unit())))
                .toList();
    }

    String scope() {
        return words.say(validation.guideline() == Guideline.NONE ? "validation.scope.none" : "validation.scope");
    }

    String methodTitle(int index) {
        return words.say("origin.method") + (validation.methods().size() > 1 ? " (" + (index + 1) + ")" : "");
    }
}
