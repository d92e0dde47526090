package org.quantlims.core.internal.validation;

import java.util.ArrayList;
import java.util.List;

/**
 * Westgard's rules on the values of one QC level, each given as z = (value − mean)/SD, run after run. A rule is
 * named at each value that completes its pattern.
 */
final class WestgardRules {
    static final int FROM_RUNS = 10;

    private final Streak beyondTwo = new Streak(2);
    private final Streak beyondOne = new Streak(1);
    private final Streak offMean = new Streak(0);
    private double leastInRun;
    private double mostInRun;

    /** Counts the consecutive values that lie beyond a limit on one side. */
    private static final class Streak {
        private final double limit;
        private int side;
        private int length;

        Streak(double limit) {
            this.limit = limit;
        }

        int after(double z) {
            int now = Math.abs(z) > limit ? (int) Math.signum(z) : 0;
            length = now == side ? length + Math.abs(now) : Math.abs(now);
            side = now;
            return length;
        }
    }

    /** R-4s looks within a run only, so that a shift between runs is not taken for scatter. */
    void nextRun() {
        leastInRun = 0;
        mostInRun = 0;
    }

    List<String> next(double z) {
        List<String> broken = new ArrayList<>();
        if (Math.abs(z) > 3) {
            broken.add("1-3s");
        }
        if (beyondTwo.after(z) >= 2) {
            broken.add("2-2s");
        }
        if ((z > 2 && leastInRun < -2) || (z < -2 && mostInRun > 2)) {
            broken.add("R-4s");
        }
        if (beyondOne.after(z) >= 4) {
            broken.add("4-1s");
        }
        if (offMean.after(z) >= 10) {
            broken.add("10x");
        }
        leastInRun = Math.min(leastInRun, z);
        mostInRun = Math.max(mostInRun, z);
        return broken;
    }
}
