package org.quantlims.io.internal.read.export;

import org.quantlims.api.batch.Peak;

/** A peak while its file is being read: the rest of the file can still change it. */
final class DraftPeak {
    final ExportedInjection injection;
    final String trace;
    Peak peak;

    DraftPeak(ExportedInjection injection, Peak peak, String trace) {
        this.injection = injection;
        this.peak = peak;
        this.trace = trace;
    }
}
