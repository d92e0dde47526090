package org.quantlims.internal.service.policy;

import java.util.List;

/**
 * One injection of a control with the lab's own limits.
 *
 * @param injection the same for the same injection, in whichever export it comes
 * @param time when it was injected, or else when its batch came, as a local time in ISO 8601
 * @param rules the names of the rules of its batch's method
 */
public record ControlValue(
        long batch,
        String injection,
        String time,
        String lot,
        double mean,
        double sd,
        double found,
        double z,
        List<String> rules) {}
