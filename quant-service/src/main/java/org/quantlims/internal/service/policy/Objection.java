package org.quantlims.internal.service.policy;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.config.Destination;

/** Why a result cannot go to a destination, even if a person releases it. A delivery is given no result that has one. */
public record Objection(HoldReason reason, String words) {
    /** Returns null if the result can go. */
    static @Nullable Objection to(ReportedResult result, Destination to, Observation.Standing standing) {
        String code = to.code(result.analyte());
        Specimen specimen = result.specimen();
        if (result.failed()) {
            return new Objection(HoldReason.FAILED, "it failed (" + result.concerns() + ")");
        }
        if (!result.sampleNamed()) {
            return new Objection(
                    HoldReason.UNNAMED, "the sample has no name but its file's; name it in a sample sheet");
        }
        if (Destination.hasControls(result.sample() + specimen.patient() + specimen.order())) {
            return new Objection(
                    HoldReason.UNNAMED,
                    "the sample's name, patient or order has a line break or another control character");
        }
        if (specimen.ambiguous()) {
            return new Objection(
                    HoldReason.OTHER_PATIENT,
                    "the sample's injections differ in patient, order or time of collection; correct the sheet");
        }
        if (code == null) {
            return new Objection(
                    HoldReason.NO_CODE, "the analyte " + QuantException.quote(result.analyte()) + " has no code");
        }
        String unit = to.units().get(result.analyte());
        if (unit != null && !result.hasUnit(unit)) {
            return new Objection(
                    HoldReason.OTHER_UNIT,
                    "its unit is " + requireNonNullElse(result.figures().unit(), "not stated") + " where " + unit
                            + " is configured, and nothing is converted");
        }
        String words =
                ofReceiver(to.delivery(), result.observation(to, code, standing).build());
        return words == null ? null : new Objection(HoldReason.BY_HAND, words);
    }

    private static @Nullable String ofReceiver(Delivery delivery, Observation observation) {
        if (observation.qualifier() != null && !delivery.carriesQualifiers()) {
            return "the receiver cannot carry the qualifier of " + observation.text() + "; enter it by hand";
        }
        if (observation.standing() == Observation.Standing.CORRECTED
                && !delivery.carries(Observation.Standing.CORRECTED)) {
            return "it is a correction, which the receiver would not apply as one; enter it by hand";
        }
        try {
            return delivery.objection(observation);
        } catch (RuntimeException e) {
            return "the delivery failed on it (" + Printable.failure(e) + ")";
        }
    }
}
