package org.quantlims.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

/** Builds batches and methods for tests, and runs them. */
final class Rows {
    static final Quant QUANT = Quant.create();

    private final List<Peak> peaks = new ArrayList<>();
    private String analyte = "a";

    static Method method(Object... keysAndValues) {
        Method method = Method.defaults();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            method = method.with((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return method;
    }

    static List<String> codes(List<Flag> flags) {
        return flags.stream().map(Flag::code).toList();
    }

    static double[] of(double... values) {
        return values;
    }

    Rows analyte(String name) {
        analyte = name;
        return this;
    }

    Rows add(Role role, String sample, Double conc, Double area) {
        peaks.add(Peak.builder("test.csv", peaks.size() + 2)
                .analyte(analyte)
                .role(role)
                .sample(sample)
                .conc(conc)
                .area(area)
                .build());
        return this;
    }

    Rows add(Role role, String sample, double[] conc, double... area) {
        for (int i = 0; i < conc.length; i++) {
            add(role, sample, (Double) conc[i], (Double) area[i]);
        }
        return this;
    }

    Rows series(String sample, double[] added, double... area) {
        return add(Role.ADDITION, sample, added, area);
    }

    Rows standards(double[] conc, double... area) {
        return add(Role.STANDARD, "std", conc, area);
    }

    /** Six standards from 1 to 200 with a slope near 1000. */
    Rows curve() {
        return standards(of(1, 5, 10, 50, 100, 200), 1010, 4980, 10050, 49800, 100100, 199950);
    }

    Rows unknown(String sample, Double... areas) {
        for (Double area : areas) {
            add(Role.UNKNOWN, sample, (Double) null, area);
        }
        return this;
    }

    /** Changes the row at an index; a negative one counts from the end. */
    Rows edit(int index, UnaryOperator<Peak.Builder> change) {
        int at = Math.floorMod(index, peaks.size());
        peaks.set(at, change.apply(peaks.get(at).toBuilder()).build());
        return this;
    }

    Rows last(UnaryOperator<Peak.Builder> change) {
        return edit(-1, change);
    }

    Rows all(UnaryOperator<Peak.Builder> change) {
        peaks.replaceAll(peak -> change.apply(peak.toBuilder()).build());
        return this;
    }

    Rows shuffle(Random random) {
        Collections.shuffle(peaks, random);
        return this;
    }

    Batch batch() {
        return Batch.builder().build().withPeaks(peaks);
    }

    RunResult run(Object... keysAndValues) {
        return QUANT.run(batch(), method(keysAndValues));
    }

    Result result(Object... keysAndValues) {
        return run(keysAndValues).results().get(0);
    }

    Calibration calibration(Object... keysAndValues) {
        return run(keysAndValues).calibrations().get(0);
    }
}
