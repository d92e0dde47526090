package org.quantlims.core.internal.calibration;

import org.quantlims.api.result.Calibration;
import org.quantlims.core.internal.sequence.Measurement;

/** A QC's injection, and what it read. */
public record Qc(Measurement row, Calibration.Check check) {}
