package org.quantlims.internal.service.config;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.delivery.Settings;

/**
 * One entry of {@code deliveries}.
 *
 * @param name what the state knows it by
 * @param preliminary whether results with warnings go before they are released
 * @param holdsCorrections whether every correction waits for a person
 * @param withdraws whether a withdrawal is sent, and not left to a person
 * @param maxRejected how long the receiver may reject a message before it counts as refused
 */
public record Destination(
        String name,
        String type,
        Delivery delivery,
        Map<String, String> codes,
        Map<String, String> units,
        boolean preliminary,
        boolean holdsCorrections,
        boolean withdraws,
        Duration maxRejected) {

    /** Reads an entry. One without a name takes that of its type, numbered from the second on. */
    public static Destination of(
            Settings settings, List<DeliveryFactory> factories, List<Destination> earlier, double maxRejectedHours) {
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
                withdraws && delivery.carriesWithdrawals(),
                ServiceConfig.seconds(3600 * settings.number("maxRejectedHours", maxRejectedHours, 0, 8760)));
    }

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

    /** Returns whether a text has a line break or another control character. */
    public static boolean hasControls(String text) {
        return text.chars().anyMatch(c -> Character.isISOControl(c) || c == 0x2028 || c == 0x2029);
    }

    /** Returns whether its address is a folder of this machine. */
    public boolean isFolder() {
        return type.equals("folder");
    }

    /** Returns the receiver's code for an analyte; null if it has none. */
    public @Nullable String code(String analyte) {
        return codes.get(analyte);
    }

    /** Returns whether each message replaces the sample's whole report. */
    public boolean reportsWholeSamples() {
        return delivery.reportsWholeSamples();
    }
}
