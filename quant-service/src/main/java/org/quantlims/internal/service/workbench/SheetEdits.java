package org.quantlims.internal.service.workbench;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.text.Messages;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.io.Documents;

/** Turns a change to a batch's peaks into an edit of its sample sheet. The export itself is never altered. */
public final class SheetEdits {
    /** Stands as the reason of an exclusion until the draft is saved, and gets the reason of its revision. */
    public static final String UNSAVED_REASON = "(draft)";

    private static final Messages WORDS = Messages.beside(SheetEdits.class, "workbench");

    private final Quant quant;
    private final Computations computations;

    @Inject
    SheetEdits(Quant quant, Computations computations) {
        this.quant = quant;
        this.computations = computations;
    }

    /** Returns the edit that leaves a row of the run out, or brings it back. */
    public Edit toggle(OpenBatch open, Peak row) throws IOException {
        return change(
                open,
                peak -> isSamePeak(peak, row)
                        ? peak.toBuilder()
                                .exclude(row.exclude() == null ? UNSAVED_REASON : null)
                                .build()
                        : peak);
    }

    /** The same for all the peaks of a row's injection. */
    public Edit toggleInjection(OpenBatch open, Peak row) throws IOException {
        return change(
                open,
                peak -> peak.file().equals(row.file())
                                && peak.sample().equals(row.sample())
                                && Objects.equals(peak.injection(), row.injection())
                        ? peak.toBuilder()
                                .exclude(row.exclude() == null ? UNSAVED_REASON : null)
                                .build()
                        : peak);
    }

    /** Returns the draft with a reason in place of each {@link #UNSAVED_REASON}. */
    public Edit withReason(OpenBatch open, String reason) throws IOException {
        Batch peaks = open.computed().peaks();
        if (peaks == null || peaks.peaks().stream().noneMatch(peak -> UNSAVED_REASON.equals(peak.exclude()))) {
            return open.edit();
        }
        // With the name after it, not even "no" reads as bringing the peak back.
        String text = reason.replaceAll("[\\s\\p{Cntrl}]+", " ").strip() + " (" + open.person() + ")";
        return change(
                open,
                peak -> UNSAVED_REASON.equals(peak.exclude())
                        ? peak.toBuilder().exclude(text).build()
                        : peak);
    }

    /**
     * Returns the edit under which each peak reads as a function makes it.
     *
     * @throws QuantException if no sheet can say that
     */
    public Edit change(OpenBatch open, UnaryOperator<Peak> change) throws IOException {
        Batch now = requireNonNull(open.computed().peaks());
        Batch wanted = now.withPeaks(now.peaks().stream().map(change).toList());
        boolean comma = requireNonNull(open.computed().method()).asMap().get("input") instanceof Map<?, ?> input
                && "comma".equals(input.get("decimalMark"));
        Batch bare = computations.withJob(
                open.batch(),
                open.base(),
                open.edit(),
                job -> job.sheet() == null
                        ? now
                        : quant.read(job.withSheet(null).withLanguage(open.language())));
        Edit edit = new Edit(
                Documents.sampleSheet(bare.peaks().size() == now.peaks().size() ? bare : now, wanted, comma),
                open.edit().method());
        Computed after = computations.of(open.batch(), open.base(), edit, open.language());
        if (after.peaks() == null) {
            throw requireNonNull(after.failure());
        }
        if (!readsAs(after.peaks(), wanted)) {
            throw QuantException.input(open.batch().name(), WORDS.get("sheet.cannotSay"));
        }
        return edit;
    }

    private static boolean readsAs(Batch read, Batch wanted) {
        return read.peaks().size() == wanted.peaks().size()
                && IntStream.range(0, read.peaks().size()).allMatch(i -> {
                    Peak one = read.peaks().get(i);
                    Peak other = wanted.peaks().get(i);
                    return one.units().equals(other.units())
                            && Stream.of(Column.values())
                                    .allMatch(column -> Objects.equals(one.get(column), other.get(column)));
                });
    }

    private static boolean isSamePeak(Peak one, Peak other) {
        return one.file().equals(other.file())
                && one.line() == other.line()
                && one.sample().equals(other.sample())
                && Objects.equals(one.injection(), other.injection())
                && (one.analyte() == null || one.analyte().equals(other.analyte()));
    }
}
