package org.quantlims.api.batch;

import java.util.List;

/**
 * One injection, with the peaks of all its analytes. They carry its factors, such as the dilution.
 *
 * @param name its name; that of its sample if it has none
 * @param role what it is for
 * @param sample its sample's name
 * @param peaks its peaks, in the order of the input
 */
public record Injection(String name, Role role, String sample, List<Peak> peaks) {
    /** Copies the list. */
    public Injection {
        peaks = List.copyOf(peaks);
    }
}
