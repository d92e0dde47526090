package org.quantlims.internal.service.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Units;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.outbox.Deliverable;
import org.quantlims.internal.service.outbox.Reason;
import org.quantlims.internal.service.outbox.Specimen;

/**
 * One entry of {@code deliveries}, with the rules that hold for every kind of them. A result reaches a {@link Delivery}
 * only through {@link #objection}.
 *
 * @param name what the state knows it by
 * @param preliminary whether results with warnings go before they are released
 * @param holdsCorrections whether every correction waits for a person
 * @param withdraws whether a withdrawal is sent, and not left to a person
 */
public record Destination(
        String name,
        String type,
        Delivery delivery,
        Map<String, String> codes,
        Map<String, String> units,
        boolean preliminary,
        boolean holdsCorrections,
        boolean withdraws) {

    /** Reads an entry. One without a name takes that of its type, numbered from the second on. */
    public static Destination of(Settings settings, List<DeliveryFactory> factories, List<Destination> earlier) {
        settings.text("type");
        String type = settings.choice(
                "type", factories.stream().map(DeliveryFactory::id).toArray(String[]::new));
        long twins = earlier.stream().filter(other -> other.type().equals(type)).count();
        String name = settings.text("name", twins == 0 ? type : type + "-" + (twins + 1));
        if (!name.matches("[a-z0-9][a-z0-9_-]{0,63}")) {
            throw settings.error(
                    "name",
                    QuantException.quote(name) + " is not allowed",
                    "Use lower-case letters, digits and hyphens");
        }
        if (earlier.stream().anyMatch(other -> other.name().equals(name))) {
            throw settings.error("name", "two deliveries are named " + name, "Give each a name of its own");
        }
        Map<String, String> codes = texts(settings.section("codes"));
        Map<String, String> units = texts(settings.section("units"));
        for (String analyte : units.keySet()) {
            if (!codes.containsKey(analyte)) {
                throw settings.error("units." + analyte, "this analyte has no code", "Spell it as under codes");
            }
        }
        boolean preliminary = settings.choice("warnings", "hold", "preliminary").equals("preliminary");
        boolean holdsCorrections =
                settings.choice("corrections", "send", "hold").equals("hold");
        boolean withdraws = settings.choice("withdrawals", "send", "by-hand").equals("send");
        Delivery delivery = factories.stream()
                .filter(factory -> factory.id().equals(type))
                .findFirst()
                .orElseThrow()
                .create(settings);
        if (preliminary && !delivery.carries(Standing.PRELIMINARY)) {
            throw settings.error(
                    "warnings",
                    "this delivery cannot mark a result as preliminary",
                    "Remove the key, or give the delivery a way to say so, such as a status column");
        }
        return new Destination(
                name,
                type,
                delivery,
                codes,
                units,
                preliminary,
                holdsCorrections,
                withdraws && delivery.carriesWithdrawals());
    }

    /** Why a result cannot go, even if a person releases it. */
    public record Objection(Reason reason, String words) {}

    private static Map<String, String> texts(Settings section) {
        Map<String, String> texts = new HashMap<>();
        for (String key : section.keys()) {
            String text = section.text(key);
            if (text.isBlank() || hasControls(text)) {
                throw section.error(key, QuantException.quote(text) + " is not allowed", "Write one line of text");
            }
            texts.put(key, text);
        }
        return Map.copyOf(texts);
    }

    @Nullable
    public String code(Deliverable deliverable) {
        return codes.get(deliverable.analyte());
    }

    /** Returns why a result cannot go here; null if it can. */
    @Nullable
    public Objection objection(Deliverable deliverable, Standing standing) {
        String unit = units.get(deliverable.analyte());
        String code = code(deliverable);
        Specimen specimen = deliverable.source();
        if (deliverable.number() == null) {
            return new Objection(Reason.FAILED, "it failed (" + deliverable.concerns() + ")");
        }
        if (!deliverable.sampleNamed()) {
            return new Objection(Reason.UNNAMED, "the sample has no name but its file's; name it in a sample sheet");
        }
        if (hasControls(deliverable.sample() + specimen.patient() + specimen.order())) {
            return new Objection(
                    Reason.UNNAMED,
                    "the sample's name, patient or order has a line break or another control character");
        }
        if (specimen.ambiguous()) {
            return new Objection(
                    Reason.OTHER_PATIENT,
                    "the sample's injections differ in patient, order or time of collection; correct the sheet");
        }
        if (code == null) {
            return new Objection(
                    Reason.NO_CODE, "the analyte " + QuantException.quote(deliverable.analyte()) + " has no code");
        }
        if (unit != null && !hasUnit(deliverable, unit)) {
            return new Objection(
                    Reason.OTHER_UNIT,
                    "its unit is " + Objects.requireNonNullElse(deliverable.unit(), "not stated") + " where " + unit
                            + " is configured, and nothing is converted");
        }
        String words =
                receiversObjection(observation(deliverable, code, standing).build());
        return words == null ? null : new Objection(Reason.BY_HAND, words);
    }

    private static boolean hasUnit(Deliverable deliverable, String unit) {
        return deliverable.unit() != null && Units.same(unit, deliverable.unit());
    }

    private @Nullable String receiversObjection(Observation observation) {
        if (observation.qualifier() != null && !delivery.carriesQualifiers()) {
            return "the receiver cannot carry the qualifier of " + observation.text() + "; enter it by hand";
        }
        if (observation.standing() == Standing.CORRECTED && !delivery.carries(Standing.CORRECTED)) {
            return "it is a correction, which the receiver would not apply as one; enter it by hand";
        }
        try {
            return delivery.objection(observation);
        } catch (RuntimeException e) {
            return "the delivery failed on it (" + Printable.failure(e) + ")";
        }
    }

    /** Starts what the delivery is given. A result that went before keeps its code and unit, whatever is configured now. */
    public Observation.Builder observation(Deliverable deliverable, String code, Standing standing) {
        String unit = units.get(deliverable.analyte());
        return deliverable.observation(
                code, unit != null && hasUnit(deliverable, unit) ? unit : deliverable.unit(), standing);
    }

    private static boolean hasControls(String text) {
        return text.chars().anyMatch(c -> Character.isISOControl(c) || c == 0x2028 || c == 0x2029);
    }

    /** Returns whether its address is a folder of this machine. */
    public boolean isFolder() {
        return type.equals("folder");
    }
}
