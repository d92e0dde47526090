package org.quantlims.api.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.text.Message;

/** Peaks that are quantified together, in the order of the input. Immutable. */
public final class Batch {
    private final List<Peak> peaks;
    private final List<InputFile> inputs;
    private final List<Message> notes;
    private final List<Warning> warnings;
    private final @Nullable Map<String, ?> labelledBy;

    private Batch(Builder builder, @Nullable Map<String, ?> labelledBy) {
        this.labelledBy = labelledBy;
        this.peaks = List.copyOf(builder.peaks);
        this.inputs = List.copyOf(builder.inputs);
        this.notes = List.copyOf(builder.notes);
        this.warnings = List.copyOf(builder.warnings);
    }

    /** Starts an empty batch. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the peaks. */
    public List<Peak> peaks() {
        return peaks;
    }

    /** Returns the files that the batch came from. */
    public List<InputFile> inputs() {
        return inputs;
    }

    /** Returns what the analyst should know about how the files were read. */
    public List<String> notes() {
        return notes(Locale.ENGLISH);
    }

    /** Returns the notes in a language, as far as they have one there. */
    public List<String> notes(Locale language) {
        return notes.stream().map(note -> note.in(language)).toList();
    }

    /** Returns what the readers found that casts doubt on results. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Returns a batch of the same inputs, notes and warnings with other peaks. */
    public Batch withPeaks(List<Peak> replacement) {
        return with(replacement, warnings);
    }

    /** Returns a batch of the same peaks, inputs and notes with other warnings. */
    public Batch withWarnings(List<Warning> replacement) {
        return with(peaks, replacement);
    }

    /**
     * Returns this batch, marked as having the names, roles, levels and sums that a method gives. The host does this. A
     * batch that is made from the marked one has no mark, since its peaks may need the method again.
     */
    public Batch labelledBy(Map<String, ?> methodKeys) {
        return new Batch(builder().addAll(this), new HashMap<>(methodKeys));
    }

    /** Returns whether this batch is {@link #labelledBy marked} with these keys of a method. */
    public boolean isLabelledBy(Map<String, ?> methodKeys) {
        return methodKeys.equals(labelledBy);
    }

    private Batch with(List<Peak> newPeaks, List<Warning> newWarnings) {
        Builder builder = builder();
        newPeaks.forEach(builder::add);
        inputs.forEach(builder::input);
        notes.forEach(builder::note);
        newWarnings.forEach(builder::warn);
        return builder.build();
    }

    /**
     * Something in a file that casts doubt on results.
     *
     * @param code the flag's code: {@code INPUT_WARNING}, unless the manual has a closer one
     * @param file the file whose results it falls on; null for all results
     * @param message what was found and what to do
     * @param sample the one sample whose results it falls on, and then not on a curve; null for all
     * @param analyte the one analyte whose results it falls on; null for all
     */
    public record Warning(
            String code,
            @Nullable String file,
            Message message,
            @Nullable String sample,
            @Nullable String analyte) {
        /** Makes a warning that falls on every sample and analyte of its file. */
        public Warning(String code, @Nullable String file, Message message) {
            this(code, file, message, null, null);
        }
    }

    /** Collects a batch, within the limit on rows. */
    public static final class Builder {
        private final List<Peak> peaks = new ArrayList<>();
        private final List<InputFile> inputs = new ArrayList<>();
        private final List<Message> notes = new ArrayList<>();
        private final List<Warning> warnings = new ArrayList<>();

        private Builder() {}

        /** Adds a peak. */
        public Builder add(Peak peak) {
            InputLimit.ROWS.check(peaks.size() + 1L, peak.file());
            peaks.add(peak);
            return this;
        }

        /** Adds the peaks, inputs, notes and warnings of another batch. */
        public Builder addAll(Batch other) {
            other.peaks.forEach(this::add);
            inputs.addAll(other.inputs);
            notes.addAll(other.notes);
            warnings.addAll(other.warnings);
            return this;
        }

        /** Records an input file. The host does this for a reader. */
        public Builder input(InputFile file) {
            inputs.add(file);
            return this;
        }

        /** Adds a sentence for the analyst, which becomes a note on the run. Name the file in it. */
        public Builder note(String sentence) {
            return note(Message.of(sentence));
        }

        /** Adds a note that has its words in several languages. */
        public Builder note(Message sentence) {
            notes.add(sentence);
            return this;
        }

        /** Adds a warning. The service holds the results that it falls on. */
        public Builder warn(Warning warning) {
            warnings.add(warning);
            return this;
        }

        /** Returns the batch. */
        public Batch build() {
            return new Batch(this, null);
        }
    }
}
