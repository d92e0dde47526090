/** Calibration curves, their limits and their acceptance. {@link Calibrator} shows the whole way. */
@NullMarked
package org.quantlims.core.internal.calibration;

import org.jspecify.annotations.NullMarked;
