package org.quantlims.internal.service.doctor;

import org.quantlims.api.QuantException;

/**
 * What came of trying one thing.
 *
 * @param text what was found; unless all is well, a remedy follows
 */
public record Diagnosis(Verdict verdict, String subject, String text) {
    /** How bad it is. */
    public enum Verdict {
        OK,
        /** The service works, but somebody should look. */
        WARNING,
        /** The service would not work, or results would not arrive. */
        FAULT
    }

    static Diagnosis ok(String subject, String found) {
        return new Diagnosis(Verdict.OK, subject, found);
    }

    static Diagnosis warning(String subject, String problem, String remedy) {
        return new Diagnosis(Verdict.WARNING, subject, problem + ". " + remedy + ".");
    }

    static Diagnosis fault(String subject, String problem, String remedy) {
        return new Diagnosis(Verdict.FAULT, subject, problem + ". " + remedy + ".");
    }

    /** Takes an error, whose message has its remedy. */
    public static Diagnosis fault(String subject, QuantException error) {
        return new Diagnosis(Verdict.FAULT, subject, String.valueOf(error.getMessage()));
    }
}
