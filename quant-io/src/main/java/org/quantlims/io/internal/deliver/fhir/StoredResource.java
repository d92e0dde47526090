package org.quantlims.io.internal.deliver.fhir;

import java.io.IOException;
import java.util.List;
import org.quantlims.api.batch.Units;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Compares a resource that the server has with one of Quant's, and revises it without losing what others have added. */
final class StoredResource {
    private static final String SUBJECT = "subject";
    private static final String STATUS = "status";
    private static final String QUANTITY = "valueQuantity";

    private StoredResource() {}

    static boolean isWithdrawn(JsonNode resource) throws IOException {
        return Json.text(resource, STATUS).equals(MessageWriter.WITHDRAWN);
    }

    /** Returns whether an Observation has this status, value, comparator and unit. */
    static boolean hasFigures(JsonNode stored, JsonNode ours) throws IOException {
        ObjectNode there = Json.child(stored, QUANTITY);
        ObjectNode here = Json.child(ours, QUANTITY);
        // A server may drop trailing zeros.
        return Json.text(stored, STATUS).equals(Json.text(ours, STATUS))
                && there.path("value").isNumber()
                && there.path("value")
                                .decimalValue()
                                .compareTo(here.path("value").decimalValue())
                        == 0
                && Json.text(there, "comparator").equals(Json.text(here, "comparator"))
                && hasUnit(there, here);
    }

    /** A server may keep only the unit's text or only its code, and a person may change either. */
    private static boolean hasUnit(JsonNode there, JsonNode here) throws IOException {
        String unit = Json.text(there, "unit");
        String code = Json.text(there, "code");
        if (unit.isEmpty() && code.isEmpty()) {
            return !here.has("unit");
        }
        return (unit.isEmpty() || unit.equals(Json.text(here, "code")) || Units.same(unit, Json.text(here, "unit")))
                && (code.isEmpty() || code.equals(Json.text(here, "code")));
    }

    /**
     * Returns whether a resource is about someone else than ours.
     *
     * @param patient our patient's identifier, by which a resource may have gone before there was a source of orders
     */
    static boolean isOtherPatient(JsonNode stored, JsonNode ours, String patient, BaseUrl base) throws IOException {
        if (!ours.has(SUBJECT)) {
            return false;
        }
        if (!stored.has(SUBJECT)) {
            // If it went with a link to its specimen it had a patient too, whom a person has taken off.
            return stored.path("specimen").has("reference");
        }
        ObjectNode subject = Json.child(stored, SUBJECT);
        String target = base.target(Json.child(ours, SUBJECT));
        if (!target.isEmpty() && subject.has("reference")) {
            return !target.equals(base.target(subject));
        }
        return patient.isEmpty() || !patient.equals(Json.text(Json.child(subject, "identifier"), "value"));
    }

    /** Returns a stored resource with our status, times and patient. */
    static ObjectNode revise(ObjectNode stored, ObjectNode ours) throws IOException {
        ObjectNode revised = stored.deepCopy();
        revised.set(STATUS, ours.get(STATUS));
        revised.set("issued", ours.get("issued"));
        if (ours.has("effectiveDateTime")) {
            revised.remove(List.of("effectivePeriod", "effectiveInstant", "effectiveTiming"));
            revised.set("effectiveDateTime", ours.get("effectiveDateTime"));
        }
        if (ours.has(SUBJECT) && !Json.child(stored, SUBJECT).has("reference")) {
            revised.set(SUBJECT, ours.get(SUBJECT));
        }
        return revised;
    }

    /** Returns a stored Observation with our figures, notes and links. */
    static ObjectNode reviseResult(ObjectNode stored, ObjectNode ours) throws IOException {
        ObjectNode revised = revise(stored, ours);
        revised.set(QUANTITY, ours.get(QUANTITY));
        List<ObjectNode> notes = Json.children(ours, "note");
        for (ObjectNode note : Json.children(stored, "note")) {
            if (!Json.text(note, "authorString").equals(MessageWriter.AUTHOR)) {
                notes.add(note);
            }
        }
        Json.setList(revised, "note", notes);
        for (String link : List.of("basedOn", "specimen")) {
            // A link that the LIMS has made is better than our identifier. After a withdrawal the order may be another.
            if (ours.has(link) && (isWithdrawn(stored) || stored.path(link).findValue("reference") == null)) {
                revised.set(link, ours.get(link));
            }
        }
        return revised;
    }

    /** Returns ours in the place of a withdrawn resource. What people wrote there was about another patient, and stays in its history. */
    static ObjectNode replace(ObjectNode stored, ObjectNode ours) {
        return ours.deepCopy().set("id", stored.get("id"));
    }

    /** Returns whether a revision changes more than the time of issue. */
    static boolean differs(ObjectNode stored, ObjectNode revised) {
        return !stored.deepCopy().without("issued").equals(revised.deepCopy().without("issued"));
    }
}
