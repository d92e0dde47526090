package org.quantlims.core.internal.method;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A budget that stands alone: {@code value}, {@code unit}, {@code confidence} and the keys of {@code uncertainty}.
 *
 * @param value the quantity, such as a stock solution's concentration
 */
public record BudgetFile(double value, @Nullable String unit, double confidence, Settings.ForBudget keys) {
    private static final String GROUP = "uncertainty";
    private static final List<String> KEYS = List.of(
            "value",
            "unit",
            "confidence",
            "coverageFactor",
            "target",
            "components",
            "publishedSum",
            "monteCarlo",
            "trials",
            "seed");

    /** Checks the keys of a file; {@code where} turns a dotted key into its place, for a message. */
    public static BudgetFile of(Map<String, ?> keys, UnaryOperator<String> where) {
        Given file = new Given("", keys, where);
        Map<String, Object> method = new HashMap<>();
        Map<String, Object> budget = new HashMap<>();
        file.entries(KEYS)
                .forEach((key, given) ->
                        (key.equals("unit") || key.equals("confidence") ? method : budget).put(key, given.value()));
        double value = file.required("value").positive();
        file.required("components").oneOrMore(Given::value);
        budget.remove("value");
        method.put(GROUP, budget);
        Settings settings = new CheckedMethod(method, key -> where.apply(key.replace(GROUP + ".", ""))).common();
        return new BudgetFile(value, settings.unit(), settings.confidence(), requireNonNull(settings.uncertainty()));
    }
}
