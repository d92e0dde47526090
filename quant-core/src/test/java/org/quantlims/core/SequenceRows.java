package org.quantlims.core;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

/** Builds a run injection by injection. A concentration of 1 gives an area of 1000, and the internal standard 50,000. */
final class SequenceRows {
    static final double INTERNAL = 50_000;
    static final double[] LEVELS = {1, 2, 5, 10, 50, 100, 200};

    final Rows rows = new Rows();
    private final boolean internal;

    private SequenceRows(boolean internal) {
        this.internal = internal;
    }

    static SequenceRows withInternalStandard() {
        return new SequenceRows(true);
    }

    static SequenceRows plain() {
        return new SequenceRows(false);
    }

    /** Standards that respond this share of the usual, each 1 % to one side or the other. */
    SequenceRows standards(double share) {
        for (int i = 0; i < LEVELS.length; i++) {
            inject(Role.STANDARD, "std", LEVELS[i], LEVELS[i] * share * (i % 2 == 0 ? 1.01 : 0.99));
        }
        return this;
    }

    SequenceRows standards() {
        return standards(1);
    }

    SequenceRows unknown(String sample, double conc) {
        return inject(Role.UNKNOWN, sample, null, conc);
    }

    SequenceRows blank(double conc) {
        return inject(Role.BLANK, "blank", null, conc);
    }

    /** Five portions, with additions up to twice the sample's level. */
    SequenceRows series(String sample, double conc) {
        for (int i = 0; i < 5; i++) {
            inject(Role.ADDITION, sample, conc * i / 2, conc * (1 + i / 2.0) * (i % 2 == 0 ? 1.005 : 0.995));
        }
        return this;
    }

    /** A level of zero has no peak. */
    SequenceRows inject(Role role, String sample, Double nominal, double level) {
        rows.add(role, sample, nominal, level == 0 ? null : (Double) (1000 * level))
                .last(peak -> peak.isArea(internal ? (Double) INTERNAL : null));
        return this;
    }

    /** Sets a column of the last injection. */
    SequenceRows with(Column column, Object value) {
        rows.last(peak -> peak.set(column, value));
        return this;
    }

    /** Sets a column of every injection so far. */
    SequenceRows each(Column column, Function<Peak, Object> value) {
        rows.all(peak -> peak.set(column, value.apply(peak.build())));
        return this;
    }

    RunResult run(Object... keysAndValues) {
        return rows.run(Stream.concat(Stream.of("calibration.weight", "1/x2"), Stream.of(keysAndValues))
                .toArray());
    }

    /** Returns the samples whose results have a flag of this code. */
    List<String> flagged(String code, Object... keysAndValues) {
        return run(keysAndValues).results().stream()
                .filter(result -> Rows.codes(result.flags()).contains(code))
                .map(Result::sample)
                .toList();
    }
}
