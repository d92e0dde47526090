package org.quantlims.api.batch;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.InputLimit;

/** Peaks that are quantified together, in the order of the input. Immutable. */
public final class Batch {
    private final List<Peak> peaks;
    private final List<InputFile> inputs;
    private final List<String> notes;

    private Batch(Builder builder) {
        this.peaks = List.copyOf(builder.peaks);
        this.inputs = List.copyOf(builder.inputs);
        this.notes = List.copyOf(builder.notes);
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
        return notes;
    }

    /** Returns a batch of the same inputs and notes with other peaks. */
    public Batch withPeaks(List<Peak> replacement) {
        Builder builder = builder();
        replacement.forEach(builder::add);
        inputs.forEach(builder::input);
        notes.forEach(builder::note);
        return builder.build();
    }

    /** Collects a batch, within the limit on rows. */
    public static final class Builder {
        private final List<Peak> peaks = new ArrayList<>();
        private final List<InputFile> inputs = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();

        private Builder() {}

        /** Adds a peak. */
        public Builder add(Peak peak) {
            InputLimit.ROWS.check(peaks.size() + 1L, peak.file());
            peaks.add(peak);
            return this;
        }

        /** Adds the peaks, inputs and notes of another batch. */
        public Builder addAll(Batch other) {
            other.peaks.forEach(this::add);
            inputs.addAll(other.inputs);
            notes.addAll(other.notes);
            return this;
        }

        /** Records an input file. The host does this for a reader. */
        public Builder input(InputFile file) {
            inputs.add(file);
            return this;
        }

        /** Adds a sentence for the analyst, which becomes a note on the run. Name the file in it. */
        public Builder note(String sentence) {
            notes.add(sentence);
            return this;
        }

        /** Returns the batch. */
        public Batch build() {
            return new Batch(this);
        }
    }
}
