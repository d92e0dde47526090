package org.quantlims.core.internal.method;

/** Where an analyte's peak is expected: within {@code window} minutes of {@code at}, to either side. */
public record RetentionWindow(double at, double window) {
    public boolean holds(double rt) {
        return Math.abs(rt - at) <= window * (1 + 1e-9);
    }
}
