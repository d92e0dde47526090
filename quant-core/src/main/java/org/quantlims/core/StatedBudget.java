package org.quantlims.core;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Interval;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.BudgetKeys;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.method.YamlFile;
import org.quantlims.core.internal.outcome.Rounding;
import org.quantlims.core.internal.uncertainty.RelativeBudget;

/**
 * An uncertainty budget with no measurement of its own, such as a stock solution's.
 *
 * @param value the quantity
 * @param unit its unit, if the file names one
 * @param reported the rounded value ± U
 * @param budget the budget
 */
public record StatedBudget(double value, @Nullable String unit, String reported, Budget budget) {
    private static final String GROUP = "uncertainty";

    /** Combines a file of {@code value}, {@code unit}, {@code confidence} and the keys of {@code uncertainty}, some set anew. */
    public static StatedBudget load(Path file, Map<String, String> settings) {
        YamlFile yaml = YamlFile.read(Source.load(String.valueOf(file.getFileName()), file));
        Map<String, Object> keys = new LinkedHashMap<>(yaml.values());
        settings.forEach((key, text) -> keys.put(key.replaceFirst("^uncertainty\\.", ""), YamlFile.valueOf(key, text)));
        Function<String, Message> where = key ->
                Objects.equals(yaml.values().get(key), keys.get(key)) ? yaml.where(key) : Text.of("place.setting", key);
        Settings given = Settings.placed(keys, file, where);
        Stream.of(
                        "value",
                        "unit",
                        "confidence",
                        "coverageFactor",
                        "target",
                        "components",
                        "publishedSum",
                        "monteCarlo",
                        "trials",
                        "seed")
                .forEach(given::has);
        given.refuseUnknownKeys();
        double value = Key.positive(given, "value");
        if (!given.has("components")) {
            throw given.error("components", Text.of("key.missing"));
        }
        Key.oneOrMore(given, "components", Settings::has);
        Map<String, Object> own = new HashMap<>();
        Map<String, Object> method = new HashMap<>(Map.of(GROUP, own));
        keys.forEach((key, item) -> (key.equals("unit") || key.equals("confidence") ? method : own).put(key, item));
        own.remove("value");
        AnalyteMethod checked = CheckedMethod.of(Method.KEYS, method, key -> where.apply(key.replace(GROUP + ".", "")))
                .common();
        BudgetKeys budgetKeys = requireNonNull(checked.uncertainty());
        Budget budget = new RelativeBudget(budgetKeys.terms()).of(value, 0, budgetKeys, checked.confidence());
        return new StatedBudget(
                value,
                checked.find(Keys.UNIT),
                Rounding.value(value, new Interval(value - budget.expanded(), value + budget.expanded())),
                budget);
    }
}
