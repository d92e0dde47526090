package org.quantlims.io.internal.write.pdf;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.write.pdf.PdfReport.Review;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.words.Words;

/** What a report covers: a whole run, or what bears on one of its samples. */
final class Contents {
    private static final Messages MESSAGES = Messages.beside(Contents.class, "pdf");

    final Review review;
    final Words words;

    /** The results, curves and causes that are covered. Its provenance is the whole run's. */
    final RunResult run;

    /** The same without the rejected results, for all that would show a value. */
    final RunResult standing;

    private final @Nullable String onlySample;
    private final Set<String> analytes = new HashSet<>();
    private final @Nullable OtherSamples others;

    Contents(RunResult whole, Review review, @Nullable String onlySample) {
        this.review = review;
        this.onlySample = onlySample;
        words = Words.of(whole.language());
        run = onlySample == null ? whole : ofSample(whole, onlySample);
        standing = with(
                run,
                run.status(),
                run.results().stream().filter(result -> !isRejected(result)).toList(),
                run.calibrations(),
                run.causes());
        others = onlySample == null
                ? null
                : new OtherSamples(
                        whole, onlySample, MESSAGES.get("otherSample").in(whole.language()));
    }

    private RunResult ofSample(RunResult whole, String sample) {
        List<Result> results = whole.results().stream()
                .filter(result -> result.sample().equals(sample))
                .toList();
        Status status = results.stream()
                .map(Result::status)
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new IllegalArgumentException("The run has no result of the sample " + sample));
        results.forEach(result -> analytes.add(result.analyte()));
        analytes.addAll(whole.calibrations().stream()
                .filter(curve -> analytes.contains(curve.analyte()))
                .map(Calibration::curveOf)
                .filter(lender -> lender != null)
                .toList());
        List<Calibration> curves = whole.calibrations().stream()
                .filter(curve -> analytes.contains(curve.analyte()))
                .toList();
        return with(
                whole,
                status,
                results,
                curves,
                whole.causes().stream().filter(this::bearsOnSample).toList());
    }

    private boolean bearsOnSample(Cause cause) {
        if (cause.results() > 0) {
            return !results(cause).isEmpty();
        }
        return cause.sample() == null && (cause.analyte() == null || analytes.contains(cause.analyte()));
    }

    private static RunResult with(
            RunResult run, Status status, List<Result> results, List<Calibration> curves, List<Cause> causes) {
        return new RunResult(
                status,
                run.flags(),
                results,
                curves,
                run.provenance(),
                run.language(),
                run.checks(),
                run.detail(),
                causes);
    }

    /** Returns one of the words that only the PDF has. */
    String say(String key, Object... arguments) {
        return words.say(MESSAGES.get(key, arguments));
    }

    boolean isOfOneSample() {
        return onlySample != null;
    }

    boolean isRejected(Result result) {
        return review.rejected().contains(List.of(result.sample(), result.analyte()));
    }

    /** Returns whether this is a sum or a ratio whose budget might give a rejected result's value away. */
    boolean mayRestOnRejected(Result result) {
        return (result.technique() == Result.Technique.SUM || result.technique() == Result.Technique.RATIO)
                && review.rejected().stream().anyMatch(names -> names.get(0).equals(result.sample()));
    }

    /** Returns those results of a cause that are covered. */
    List<Result> results(Cause cause) {
        return cause.detail().results().stream()
                .filter(result -> onlySample == null || result.sample().equals(onlySample))
                .toList();
    }

    /** Returns the rows that are covered. One sample's report has its own, and the standards, QCs and blanks. */
    List<Provenance.Use> rows() {
        return run.provenance().rows().stream()
                .filter(use -> covers(use.peak()))
                .toList();
    }

    private boolean covers(Peak peak) {
        return onlySample == null
                || peak.sample().equals(onlySample)
                || (!OtherSamples.isOfSample(peak) && analytes.contains(peak.analyte()));
    }

    /** Returns text that may name samples, without the names of those that are not covered. */
    String discreet(String text) {
        return others == null ? text : others.hiddenIn(text);
    }

    /** The same for text in which a small number is never a sample's name, such as a method's value. */
    String discreetBesideNumbers(String text) {
        return others == null ? text : others.hiddenBesideNumbers(text);
    }

    String identifier() {
        return discreetBesideNumbers(review.identifier());
    }

    /** Returns a part without those names in its columns of text. */
    Part discreet(Part part) {
        return new Part(part.title(), part.tables().stream().map(this::discreet).toList(), part.notes());
    }

    private TextTable discreet(TextTable table) {
        return new TextTable(
                table.columns(),
                table.rows().stream()
                        .map(row -> new TextTable.Row(
                                row.tone(),
                                table.columns().stream()
                                        .map(column -> column.numeric() ? row.cell(column) : discreet(row.cell(column)))
                                        .toList()))
                        .toList());
    }
}
