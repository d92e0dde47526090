package org.quantlims.core.internal.method;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.delivery.Settings;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.stats.WestgardRule;

/** The keys of controls that have the lab's own limits. */
public final class ControlKeys {
    public static final Key<List<AssignedControl>> CONTROLS =
            Key.of("controls", (settings, key) -> Key.oneOrMore(settings, key, AssignedControl::parse));

    static final Key<List<String>> RULES = Key.<List<String>>of(
                    "controlRules",
                    (settings, key) -> Key.oneOrMore(settings, key, ControlKeys::rule).stream()
                            .distinct()
                            .toList())
            .orElse(List.of("1-3s", "2-2s", "R-4s"))
            .defaultRecordedIf(method -> method.isGiven(CONTROLS));

    private ControlKeys() {}

    /** Returns the names of the rules in force; none without controls. */
    public static List<String> rules(AnalyteMethod method) {
        return method.isGiven(CONTROLS) ? method.get(RULES) : List.of();
    }

    /** Returns the analyte's control that a peak's name fits, if any. A name that fits two is refused. */
    public static @Nullable AssignedControl of(Peak peak, AnalyteMethod method) {
        List<AssignedControl> controls = method.find(CONTROLS);
        if (controls == null) {
            return null;
        }
        List<AssignedControl> fitting = controls.stream()
                .filter(control -> control.sample().matches(peak))
                .toList();
        if (fitting.size() > 1) {
            throw QuantException.input(
                    peak.place(),
                    Text.of(
                            "control.two",
                            QuantException.quote(peak.sample()),
                            QuantException.quote(fitting.get(0).name()),
                            QuantException.quote(fitting.get(1).name())));
        }
        return fitting.isEmpty() ? null : fitting.get(0);
    }

    /** Returns the names of the controls in any of these sets of keys. */
    static NamePatterns names(Stream<Map<String, Object>> keys) {
        return new NamePatterns(keys.flatMap(
                        own -> own.get(CONTROLS.name()) instanceof List<?> list ? list.stream() : Stream.empty())
                .map(control -> ((AssignedControl) control).name())
                .distinct()
                .toList());
    }

    private static String rule(Settings settings, String key) {
        String name = Key.name(settings, key);
        return WestgardRule.labels().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> settings.error(
                        key,
                        Text.of("key.choice", QuantException.quote(name), String.join(", ", WestgardRule.labels()))));
    }
}
