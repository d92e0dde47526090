package org.quantlims.api.result;

import org.jspecify.annotations.Nullable;

/**
 * One injection of a control that has the lab's own limits.
 *
 * @param name the pattern by which the method names the control
 * @param lot its lot, if the method gives one
 * @param mean the assigned mean, in the result's unit
 * @param sd the assigned SD
 * @param sample the injection's sample name
 * @param row the index of its row in {@link Provenance#rows}
 * @param found what it read, in the result's unit; null if it gave no value
 * @param z (found − mean)/sd; null with no value
 */
public record Control(
        String name,
        @Nullable String lot,
        double mean,
        double sd,
        String sample,
        @Nullable Integer row,
        @Nullable Double found,
        @Nullable Double z) {}
