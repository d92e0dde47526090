package org.quantlims.core.internal.calibration;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;

/** What turns a response into x = C/C_IS: a curve, or a plain proportion. */
interface ResponseFunction {
    /** The SD of a reading, with its degrees of freedom. */
    record Scatter(double sd, double degreesOfFreedom) {}

    /** Returns the x that a sample with this response holds; NaN if there is none. */
    double read(double y);

    /** Returns the response of a sample that holds x. */
    double responseAt(double x);

    /** Returns the range of x that is calibrated. */
    Interval range();

    /** Returns a limit for a sample that has this C_IS. */
    double limitAt(double limit, double internalConc);

    /** Takes the mean response of each vial of a sample that reads x. It returns null if nothing shows the scatter. */
    @Nullable
    Scatter scatter(double x, double[] vials);
}
