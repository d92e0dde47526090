package org.quantlims.core.internal.flag;

import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.text.Message;

/** An injection as a message speaks of it: by its name within the sentence, and by its file and line at the end. */
public final class Place {
    private final Peak peak;

    Place(Peak peak) {
        this.peak = peak;
    }

    Message name() {
        String injection = peak.injection();
        if (!peak.sampleNamed()) {
            return injection == null
                    ? Text.of("place.unnamed")
                    : Text.of("place.injection", QuantException.quote(injection));
        }
        String sample = QuantException.quote(peak.sample());
        return injection == null || injection.equals(peak.sample())
                ? Message.of(sample)
                : Text.of("place.sampleAndInjection", sample, QuantException.quote(injection));
    }

    Message fileAndLine() {
        String file = QuantException.quote(peak.file());
        return peak.line() > 0 ? Text.of("place.line", file, peak.line()) : Message.of(file);
    }
}
