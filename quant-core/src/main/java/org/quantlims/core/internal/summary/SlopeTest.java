package org.quantlims.core.internal.summary;

import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/** Student's test of a line's slope: b > t·SD(b). With no degrees of freedom, b > 0. */
public final class SlopeTest {
    private SlopeTest() {}

    /** Returns whether the line rises, with t the point that leaves this upper tail. */
    public static boolean rises(LeastSquares line, double tail) {
        int df = line.degreesOfFreedom();
        return line.r2() > 0
                && line.coefficient(1) > (df == 0 ? 0 : Student.upper(tail, df) * Math.sqrt(line.covariance(1, 1)));
    }
}
