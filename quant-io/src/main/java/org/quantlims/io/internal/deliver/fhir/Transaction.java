package org.quantlims.io.internal.deliver.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Answer;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What one try must write so that the server has what a message means. It is built from what the server has now. */
final class Transaction {
    private static final String RESOURCE = "resource";
    private static final String REFERENCE = "reference";
    private static final String IDENTIFIER = "identifier";
    private static final String STATUS = "status";
    private static final String OBSERVATION = "Observation";
    /** The statuses of a resource that has changed since it was final. */
    private static final Set<String> CHANGED = Set.of("corrected", "amended", "appended");

    private final BaseUrl base;
    private final ObjectNode message;
    private final List<ObjectNode> entries = new ArrayList<>();
    /** Why a result cannot be written, by its code. */
    private final Map<String, String> conflicts = new LinkedHashMap<>();
    /** The codes of the results that are to be written, withdrawals aside. */
    private final List<String> written = new ArrayList<>();
    /** The references that the report must list. */
    private final Set<String> listed = new LinkedHashSet<>();
    /** The references that it must not. */
    private final Set<String> unlisted = new HashSet<>();
    /** Whether the server has a listed result as changed. A message calls a correction final once it has been accepted. */
    private boolean listsChange;

    private Transaction(BaseUrl base, ObjectNode message) {
        this.base = base;
        this.message = message;
    }

    /** Searches for what the server has of a message from {@link MessageWriter}, and returns what is left to write. */
    static Transaction plan(ObjectNode message, Searches searches, BaseUrl base) throws IOException {
        List<ObjectNode> results = Json.children(message, "results");
        List<String> tokens = new ArrayList<>();
        for (JsonNode result : results) {
            tokens.add(token(Json.child(result, RESOURCE)));
        }
        ObjectNode report = Json.child(message, "report");
        Map<String, ObjectNode> found = searches.find(OBSERVATION, IDENTIFIER, tokens, "");
        found.putAll(searches.find("DiagnosticReport", IDENTIFIER, List.of(token(report)), ""));
        Transaction transaction = new Transaction(base, message);
        for (JsonNode result : results) {
            transaction.result(result, copies(Json.child(result, RESOURCE), found));
        }
        transaction.report(report, copies(report, found));
        return transaction;
    }

    /** Returns the answer if a person has changed some of the results; null if the transaction may go. */
    @Nullable
    Answer conflict() throws IOException {
        String sample = Json.text(message, "sample");
        return conflicts.isEmpty()
                ? null
                : Answer.conflict(
                        conflicts.entrySet().stream()
                                .map(conflict -> conflict.getKey() + ": " + conflict.getValue())
                                .collect(Collectors.joining("; ")),
                        conflicts.keySet().stream()
                                .map(code -> new Answer.Conflict(sample, code))
                                .toList());
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    byte[] bytes() throws IOException {
        ObjectNode bundle = Json.object().put("resourceType", "Bundle").put("type", "transaction");
        Json.setList(bundle, "entry", entries);
        try {
            return Json.write(bundle);
        } catch (JacksonException e) {
            throw Json.garbled("a stored resource has a number or a depth that cannot be written back");
        }
    }

    /** Throws unless the server's answer says that it stored every entry as it was sent. The next try then finds out what it has. */
    void confirm(ObjectNode response) throws IOException {
        List<ObjectNode> answers = Json.children(response, "entry");
        if (answers.size() != entries.size()) {
            throw Json.garbled("it answers " + answers.size() + " of " + entries.size() + " entries");
        }
        for (int i = 0; i < entries.size(); i++) {
            String status = Json.text(Json.child(answers.get(i), "response"), STATUS);
            ObjectNode sent = Json.child(entries.get(i), RESOURCE);
            // A conditional create that finds a resource answers 200, and drops our value.
            if (!status.matches(sent.has("id") ? "20[04]\\b.*" : "201\\b.*")) {
                throw Json.garbled(
                        "an entry has the status " + QuantException.quote(status) + ", so it may not be stored");
            }
            ObjectNode kept = Json.child(answers.get(i), RESOURCE);
            if (sent.has("valueQuantity")
                    && Json.text(kept, "resourceType").equals(OBSERVATION)
                    && !StoredResource.hasFigures(kept, sent)) {
                throw new IOException("the FHIR server has stored another result than was sent");
            }
        }
    }

    private void result(JsonNode result, List<ObjectNode> copies) throws IOException {
        ObjectNode ours = Json.child(result, RESOURCE);
        boolean repeated = result.path("repeated").asBoolean();
        for (ObjectNode copy : copies) {
            if (StoredResource.isWithdrawn(repeated ? copy : ours)) {
                unlisted.add(reference(copy));
            } else if (!repeated || !StoredResource.isOtherPatient(copy, ours, Json.text(result, "patient"), base)) {
                listed.add(reference(copy));
                listsChange |= CHANGED.contains(Json.text(copy, STATUS));
            }
        }
        if (repeated) {
            return;
        }
        if (copies.size() > 1) {
            conflicts.put(Json.text(result, "code"), "the LIMS has " + copies.size() + " results with its identifier");
        } else if (copies.size() == 1) {
            revise(result, ours, copies.get(0));
        } else if (!StoredResource.isWithdrawn(ours)) {
            listed.add(create(ours));
            written.add(Json.text(result, "code"));
        }
    }

    private void revise(JsonNode result, ObjectNode ours, ObjectNode stored) throws IOException {
        if (StoredResource.isWithdrawn(ours) && StoredResource.isWithdrawn(stored)) {
            return;
        }
        String code = Json.text(result, "code");
        boolean sentBefore = false;
        for (JsonNode before : Json.children(result, "sentBefore")) {
            sentBefore |= StoredResource.hasFigures(stored, before);
        }
        boolean otherPatient = StoredResource.isOtherPatient(stored, ours, Json.text(result, "patient"), base);
        if (!sentBefore && !StoredResource.hasFigures(stored, ours)) {
            conflicts.put(code, reference(stored) + " is now " + shown(stored) + ", which Quant did not send");
        } else if (otherPatient && !StoredResource.isWithdrawn(stored)) {
            conflicts.put(code, reference(stored) + " now belongs to another patient");
        } else if (sentBefore) {
            boolean anew = otherPatient || (StoredResource.isWithdrawn(stored) && !ours.has("subject"));
            ObjectNode revised =
                    anew ? StoredResource.replace(stored, ours) : StoredResource.reviseResult(stored, ours);
            if (StoredResource.differs(stored, revised)) {
                update(stored, revised);
                if (!StoredResource.isWithdrawn(ours)) {
                    written.add(code);
                }
            }
        }
    }

    private void report(ObjectNode ours, List<ObjectNode> copies) throws IOException {
        if (copies.size() > 1) {
            written.forEach(code -> conflicts.put(code, "the LIMS has several reports with the sample's identifier"));
        } else if (copies.size() == 1) {
            reviseReport(ours, copies.get(0));
        } else if (!listed.isEmpty()) {
            create(withResults(ours.deepCopy(), List.of()));
        }
    }

    private void reviseReport(ObjectNode ours, ObjectNode stored) throws IOException {
        List<ObjectNode> kept = new ArrayList<>();
        for (ObjectNode result : Json.children(stored, "result")) {
            if (!unlisted.contains(base.target(result))) {
                kept.add(result);
            }
        }
        String status = Json.text(stored, STATUS);
        boolean otherPatient = StoredResource.isOtherPatient(stored, ours, Json.text(message, "patient"), base);
        // Quant withdraws a report only when it lists no result, so anything else is a person's doing.
        if (!kept.isEmpty() && (otherPatient || status.equals("cancelled") || StoredResource.isWithdrawn(stored))) {
            String why = reference(stored) + (otherPatient ? " now belongs to another patient" : " is now " + status);
            written.forEach(code -> conflicts.put(code, why));
            return;
        }
        boolean anew =
                !listed.isEmpty() && (otherPatient || (StoredResource.isWithdrawn(stored) && !ours.has("subject")));
        ObjectNode revised = withResults(anew ? StoredResource.replace(stored, ours) : mergeReport(stored, ours), kept);
        if (!entries.isEmpty() || StoredResource.differs(stored, revised)) {
            update(stored, revised);
        }
    }

    private ObjectNode mergeReport(ObjectNode stored, ObjectNode ours) throws IOException {
        ObjectNode revised = StoredResource.revise(stored, ours);
        boolean complete = Json.text(ours, STATUS).equals("final");
        if (complete && CHANGED.contains(Json.text(stored, STATUS))) {
            revised.set(STATUS, stored.get(STATUS));
        } else if (complete && listsChange) {
            revised.put(STATUS, "corrected");
        }
        for (String name : List.of("basedOn", "specimen")) {
            Json.setList(revised, name, union(Json.children(stored, name), Json.children(ours, name)));
        }
        return revised;
    }

    private ObjectNode withResults(ObjectNode report, List<ObjectNode> kept) throws IOException {
        List<ObjectNode> results = union(
                kept,
                listed.stream()
                        .map(result -> Json.object().put(REFERENCE, result))
                        .toList());
        Json.setList(report, "result", results);
        return results.isEmpty() ? report.put(STATUS, MessageWriter.WITHDRAWN) : report;
    }

    /** Returns the stored References, and then those of ours that are not among them. */
    private List<ObjectNode> union(List<ObjectNode> stored, List<ObjectNode> ours) throws IOException {
        Set<Object> known = new HashSet<>();
        for (ObjectNode reference : stored) {
            known.add(base.target(reference));
            known.add(Json.child(reference, IDENTIFIER));
        }
        List<ObjectNode> all = new ArrayList<>(stored);
        for (ObjectNode reference : ours) {
            if (known.add(reference.has(REFERENCE) ? base.target(reference) : Json.child(reference, IDENTIFIER))) {
                all.add(reference);
            }
        }
        return all;
    }

    /** Returns the name by which other entries refer to the new resource. */
    private String create(ObjectNode resource) throws IOException {
        String type = Json.text(resource, "resourceType");
        String name = "urn:uuid:" + UUID.nameUUIDFromBytes((type + token(resource)).getBytes(UTF_8));
        entry(name, resource)
                .put("method", "POST")
                .put("url", type)
                .put("ifNoneExist", "identifier=" + Searches.encode(token(resource)));
        return name;
    }

    /** Updates by id, since a server may ignore the version in a conditional update. */
    private void update(ObjectNode stored, ObjectNode revised) throws IOException {
        String version = Json.text(Json.child(stored, "meta"), "versionId");
        if (!version.matches("[A-Za-z0-9._-]+")) {
            throw Json.garbled(reference(stored) + " has no version, without which a person's change could be lost");
        }
        // A narrative that was made from the old value would go on showing it.
        if (Json.text(Json.child(revised, "text"), STATUS).equals("generated")) {
            revised.remove("text");
        }
        entry(base + "/" + reference(stored), revised)
                .put("method", "PUT")
                .put("url", reference(stored))
                .put("ifMatch", "W/\"" + version + "\"");
    }

    /** Adds an entry, and returns its request. */
    private ObjectNode entry(String fullUrl, ObjectNode resource) {
        ObjectNode entry = Json.object().put("fullUrl", fullUrl).set(RESOURCE, resource);
        entries.add(entry);
        return entry.putObject("request");
    }

    /** Returns the stored resources that have exactly the type and identifier of ours. */
    private static List<ObjectNode> copies(ObjectNode ours, Map<String, ObjectNode> found) throws IOException {
        String token = token(ours);
        List<ObjectNode> copies = new ArrayList<>();
        for (ObjectNode stored : found.values()) {
            if (stored.path("resourceType").equals(ours.path("resourceType"))
                    && tokens(stored).contains(token)) {
                copies.add(stored);
            }
        }
        return copies;
    }

    private static String token(JsonNode ours) throws IOException {
        return tokens(ours).get(0);
    }

    private static List<String> tokens(JsonNode resource) throws IOException {
        List<String> tokens = new ArrayList<>();
        for (JsonNode identifier : Json.children(resource, IDENTIFIER)) {
            tokens.add(Searches.token(Json.text(identifier, "system"), Json.text(identifier, "value")));
        }
        return tokens;
    }

    private static String reference(JsonNode stored) throws IOException {
        return Json.text(stored, "resourceType") + "/" + Json.text(stored, "id");
    }

    private static String shown(JsonNode stored) throws IOException {
        ObjectNode quantity = Json.child(stored, "valueQuantity");
        JsonNode value = quantity.path("value");
        String figures = value.isNumber()
                ? Json.text(quantity, "comparator") + value.decimalValue() + " " + Json.text(quantity, "unit")
                : "no number";
        return QuantException.quote(figures.strip() + ", " + Json.text(stored, STATUS));
    }
}
