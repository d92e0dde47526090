package org.quantlims.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;

/** One analyte in a simulated run, with the noise of a sound LC-MS/MS assay. A fault is planted by changing its vials. */
final class SimulatedRun {
    static final String TARGET = "target";

    private static final double[] STANDARDS = {1, 2, 5, 10, 25, 50, 100, 200};
    private static final double[] QCS = {3, 80, 160};

    final List<Vial> vials = new ArrayList<>();
    final Random random;
    double carryOver = 0.00005;
    boolean internal = true;

    /** The SD of the noise that does not grow with the level. */
    double floor = 0.02;

    /** A vial. Its level is what it truly holds, and the factors are 1 unless something is wrong. */
    static final class Vial {
        final Role role;
        final String sample;
        Double nominal;
        double level;
        double injected = 1;
        double internal = 1;
        double confirming = 1;
        double tall = 1;
        double minutes = 3;
        double dilution = 1;
        double vendor = 1;

        Vial(Role role, String sample, Double nominal, double level) {
            this.role = role;
            this.sample = sample;
            this.nominal = nominal;
            this.level = level;
        }
    }

    private SimulatedRun(Random random) {
        this.random = random;
    }

    /** Two blanks, eight standards, a blank, three QCs, twenty samples and three QCs. The target holds 10, and follows one of 100. */
    static SimulatedRun ofCurve(Random random) {
        SimulatedRun run = new SimulatedRun(random);
        run.add(Role.BLANK, "double blank", null, 0).internal = 0.001;
        run.add(Role.BLANK, "zero", null, 0);
        Arrays.stream(STANDARDS).forEach(level -> run.add(Role.STANDARD, "standard " + level, level, level));
        run.add(Role.BLANK, "after top", null, 0);
        Arrays.stream(QCS).forEach(level -> run.add(Role.QC, "opening " + level, level, level));
        for (int i = 0; i < 18; i++) {
            // Evenly in the logarithm, from half the lowest standard to 150.
            run.add(Role.UNKNOWN, "sample " + i, null, 0.5 * Math.pow(300, random.nextDouble()));
        }
        run.add(Role.UNKNOWN, "high", null, 100);
        run.add(Role.UNKNOWN, TARGET, null, 10);
        Arrays.stream(QCS).forEach(level -> run.add(Role.QC, "closing " + level, level, level));
        return run;
    }

    /** A blank, six standards in solvent, and eight samples of 50 to 150 with these additions. The target is the last, and holds 100. */
    static SimulatedRun ofSeries(Random random, double... additions) {
        SimulatedRun run = new SimulatedRun(random);
        run.add(Role.BLANK, "zero", null, 0);
        for (double level : new double[] {50, 100, 150, 200, 300, 400}) {
            run.add(Role.STANDARD, "standard " + level, level, level);
        }
        for (int i = 7; i >= 0; i--) {
            double own = i == 0 ? 100 : 50 + 100 * random.nextDouble();
            for (double added : additions) {
                run.add(Role.ADDITION, i == 0 ? TARGET : "sample " + i, added, own + added).injected = 0.8;
            }
        }
        return run;
    }

    Vial add(Role role, String sample, Double nominal, double level) {
        vials.add(new Vial(role, sample, nominal, level));
        return vials.get(vials.size() - 1);
    }

    /** Returns the first vial of a sample. */
    Vial vial(String sample) {
        return vials.stream()
                .filter(vial -> vial.sample.equals(sample))
                .findFirst()
                .orElseThrow();
    }

    void each(Role role, Consumer<Vial> change) {
        vials.stream().filter(vial -> vial.role == role).forEach(change);
    }

    /** Injects the vials, with this relative SD of a response. */
    void inject(String analyte, double rsd, Batch.Builder batch) {
        double before = 0;
        for (int i = 0; i < vials.size(); i++) {
            Vial vial = vials.get(i);
            // What the internal standard corrects for is there only where there is one.
            double gain = 1000 * vial.injected * (internal ? around(0.08) : 1);
            double reading = vial.level * around(rsd) + floor * random.nextGaussian() + carryOver * before / gain;
            before = Math.max(0, gain * reading);
            Peak.Builder peak = Peak.builder("simulated.csv", i + 2)
                    .analyte(analyte)
                    .injection("i" + i)
                    .role(vial.role)
                    .sample(vial.sample)
                    .conc(vial.nominal)
                    .dilution(vial.dilution)
                    .isArea(internal ? (Double) (50 * gain * vial.internal) : null);
            if (before > 0) {
                peak.area(before)
                        .height(0.2 * before * vial.tall * around(0.04))
                        .rt(vial.minutes + 0.015 * random.nextGaussian())
                        .set(Column.CONFIRM_AREA, 0.4 * before * vial.confirming * around(0.05))
                        .set(Column.VENDOR_CONC, vial.vendor == 1 ? null : (Double) (reading * vial.vendor));
            }
            batch.add(peak.build());
        }
    }

    double around(double rsd) {
        return 1 + rsd * random.nextGaussian();
    }
}
