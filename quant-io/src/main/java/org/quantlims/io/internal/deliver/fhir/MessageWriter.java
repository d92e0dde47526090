package org.quantlims.io.internal.deliver.fhir;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;
import org.quantlims.io.internal.deliver.kit.Ucum;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes what is meant for one sample. This is not yet a transaction, since that depends on what the server has when it is sent.
 * Messages wait on disk, so a later release must still read this form:
 *
 * <pre>{"sample", "patient", "report": DiagnosticReport,
 *  "results": [{"code", "patient", "repeated", "resource": Observation, "sentBefore": [{"status", "valueQuantity"}]}]}</pre>
 */
final class MessageWriter {
    /** Tells Quant's notes from those of people. */
    static final String AUTHOR = "Quant";

    static final String WITHDRAWN = "entered-in-error";

    private static final String EXTENSIONS = "http://hl7.org/fhir/StructureDefinition/";
    /** Servers differ in how they unescape these in a search, and a search that misses would lead to a second copy. */
    private static final Pattern RESERVED = Pattern.compile("[~\\\\,|$%&+]");

    private final BaseUrl base;
    private final Ucum ucum;
    private final FhirTimes times;
    private final String identifierSystem;
    private final String codeSystem;
    private final String patientSystem;
    private final String orderSystem;
    private final String panel;

    MessageWriter(Settings settings, BaseUrl base, Ucum ucum) {
        this.base = base;
        this.ucum = ucum;
        times = new FhirTimes(settings);
        identifierSystem = system(settings, "identifierSystem", "urn:quant:result");
        codeSystem = system(settings, "codeSystem", "urn:quant:code");
        patientSystem = system(settings, "patientSystem", "");
        orderSystem = system(settings, "orderSystem", "");
        panel = settings.text("panel", "Quant results");
    }

    private static String system(Settings settings, String key, String otherwise) {
        String system = settings.text(key, otherwise);
        if (!system.isEmpty() && !system.matches("[A-Za-z][\\w+.-]*:[^\\s|]+")) {
            throw settings.error(
                    key, QuantException.quote(system) + " is not a URI", "Write it as in http://loinc.org");
        }
        return system;
    }

    byte[] write(OffsetDateTime time, List<Observation> observations) {
        List<Observation> standing =
                observations.stream().filter(result -> !result.withdrawn()).toList();
        Observation first = (standing.isEmpty() ? observations : standing).get(0);
        ObjectNode message = Json.setText(Json.object().put("sample", first.sample()), "patient", first.patient());
        ObjectNode report = resource("DiagnosticReport", escape(first.sample()), first, time)
                .put("status", reportStatus(observations));
        report.putObject("code").put("text", panel);
        report.putArray("specimen").add(specimen(first));
        Json.setList(
                report,
                "basedOn",
                standing.stream().flatMap(this::order).distinct().toList());
        message.set("report", report);
        ArrayNode results = message.putArray("results");
        for (Observation observation : observations) {
            ObjectNode result =
                    results.addObject().put("code", observation.code()).put("repeated", observation.repeated());
            Json.setText(result, "patient", observation.patient()).set("resource", observation(observation, time));
            Json.setList(
                    result,
                    "sentBefore",
                    observation.sentBefore().stream().map(this::figures).toList());
        }
        return Json.write(message);
    }

    /** Returns what an Observation and a DiagnosticReport have in common. */
    private ObjectNode resource(String type, String identifier, Observation result, OffsetDateTime time) {
        ObjectNode resource = Json.object().put("resourceType", type).put("issued", FhirTimes.write(time));
        resource.putArray("identifier")
                .addObject()
                .put("system", identifierSystem)
                .put("value", identifier);
        reference(result, ReferenceKeys.SUBJECT, patientSystem, result.patient())
                .ifPresent(subject -> resource.set("subject", subject));
        String collected = link(result, ReferenceKeys.COLLECTED);
        if (collected == null && result.collected() != null) {
            collected = times.write(result.collected());
        }
        return Json.setText(resource, "effectiveDateTime", collected);
    }

    private ObjectNode observation(Observation result, OffsetDateTime time) {
        // The code has no dot of its own, so the last dot parts it from the sample.
        String identifier =
                escape(result.sample()) + "." + escape(result.code()).replace(".", "~2E");
        ObjectNode resource = resource("Observation", identifier, result, time).setAll(figures(result));
        resource.putArray("category")
                .addObject()
                .putArray("coding")
                .addObject()
                .put("system", "http://terminology.hl7.org/CodeSystem/observation-category")
                .put("code", "laboratory");
        resource.putObject("code")
                .put("text", result.analyte())
                .putArray("coding")
                .addObject()
                .put("system", codeSystem)
                .put("code", result.code());
        resource.set("specimen", specimen(result));
        Json.setList(resource, "basedOn", order(result).toList());
        List<String> notes = new ArrayList<>();
        if (result.qualifier() == null) {
            Json.setList(resource.withObjectProperty("valueQuantity"), "extension", spread(result, notes));
        }
        // A flag's message may quote an estimate or name another sample, so only its code leaves.
        result.flags().forEach(flag -> notes.add(flag.severity().key() + ": " + flag.code()));
        Json.setList(
                resource,
                "note",
                notes.stream()
                        .map(note -> Json.object().put("authorString", AUTHOR).put("text", note))
                        .toList());
        return resource;
    }

    private ObjectNode figures(Observation result) {
        ObjectNode quantity = quantity(result.number(), result.unit());
        if (result.qualifier() != null) {
            quantity.put("comparator", result.qualifier().symbol());
        }
        return Json.object()
                .put("status", result.withdrawn() ? WITHDRAWN : status(result.standing()))
                .set("valueQuantity", quantity);
    }

    /** Returns the extensions for the uncertainty and the interval. Many servers show neither, so each gets a note too. */
    private List<ObjectNode> spread(Observation result, List<String> notes) {
        List<ObjectNode> extensions = new ArrayList<>();
        String unit = result.unit() == null ? "" : " " + result.unit();
        BigDecimal expanded = result.uncertainty();
        BigDecimal factor = result.coverageFactor();
        if (expanded != null && factor != null && factor.signum() > 0) {
            // This extension is a standard deviation, so it takes u and not U.
            extensions.add(Json.object()
                    .put("url", EXTENSIONS + "iso21090-uncertainty")
                    .put("valueDecimal", expanded.divide(factor, new MathContext(2))));
            notes.add("U = " + expanded.toPlainString() + unit + " (k=" + factor.toPlainString() + ")");
        }
        if (result.low() != null && result.high() != null) {
            notes.add("Interval " + result.low().toPlainString() + " to "
                    + result.high().toPlainString() + unit);
            BigDecimal confidence = result.confidence();
            if (confidence != null) {
                ObjectNode interval = Json.object().put("url", EXTENSIONS + "quantity-confidenceInterval");
                ArrayNode parts = interval.putArray("extension");
                parts.addObject().put("url", "confidence").put("valueDecimal", confidence);
                parts.addObject()
                        .put("url", "interval")
                        .putObject("valueRange")
                        .set("low", quantity(result.low(), result.unit()))
                        .set("high", quantity(result.high(), result.unit()));
                extensions.add(interval);
            }
        }
        return extensions;
    }

    private ObjectNode quantity(BigDecimal value, @Nullable String unit) {
        ObjectNode quantity = Json.setText(Json.object().put("value", value), "unit", unit);
        String code = unit == null ? null : ucum.code(unit);
        return code == null
                ? quantity
                : quantity.put("system", "http://unitsofmeasure.org").put("code", code);
    }

    private ObjectNode specimen(Observation result) {
        return reference(result, ReferenceKeys.SPECIMEN, "", result.sample()).orElseThrow();
    }

    private Stream<ObjectNode> order(Observation result) {
        return reference(result, ReferenceKeys.ORDER, orderSystem, result.order()).stream();
    }

    /** Refers to the resource that the order named; or, failing that, to whatever has an identifier. */
    private Optional<ObjectNode> reference(Observation result, String key, String system, @Nullable String identifier) {
        String link = link(result, key);
        if (link != null) {
            return Optional.of(Json.object().put("reference", link));
        }
        return Optional.ofNullable(identifier)
                .map(value -> Json.object()
                        .set(
                                "identifier",
                                Json.setText(Json.object(), "system", system).put("value", value)));
    }

    /** On another server the same id is someone else. */
    private @Nullable String link(Observation result, String key) {
        return base.toString().equals(result.references().get(ReferenceKeys.BASE))
                ? result.references().get(key)
                : null;
    }

    private static String escape(String text) {
        return RESERVED.matcher(text)
                .replaceAll(match ->
                        String.format(Locale.ROOT, "~%02X", (int) match.group().charAt(0)));
    }

    /** A preliminary result is held too, so beside a correction the report is not complete. */
    private static String reportStatus(List<Observation> observations) {
        boolean corrected = observations.stream()
                .anyMatch(result -> result.withdrawn() || result.standing() == Observation.Standing.CORRECTED);
        boolean preliminary = observations.stream()
                .anyMatch(result -> !result.withdrawn() && result.standing() == Observation.Standing.PRELIMINARY);
        if (observations.stream().anyMatch(Observation::partial) || (corrected && preliminary)) {
            return "partial";
        }
        return corrected ? "corrected" : preliminary ? "preliminary" : "final";
    }

    private static String status(Observation.Standing standing) {
        return switch (standing) {
            case FINAL -> "final";
            case PRELIMINARY -> "preliminary";
            case CORRECTED -> "corrected";
        };
    }
}
