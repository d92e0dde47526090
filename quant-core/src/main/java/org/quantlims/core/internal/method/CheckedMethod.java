package org.quantlims.core.internal.method;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;
import org.quantlims.core.internal.flag.Release;

/** A method whose keys have all been checked, with what it says for each analyte. Immutable. */
public final class CheckedMethod {
    private final KeyCatalogue catalogue;
    private final Map<String, Object> forAll;
    private final Map<String, Map<String, Object>> own;
    private final AnalyteMethod common;
    private final Map<String, AnalyteMethod> analytes = new LinkedHashMap<>();
    private final Map<String, String> namesInAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private CheckedMethod(
            KeyCatalogue catalogue, Map<String, Object> forAll, Map<String, Map<String, Object>> own, Release release) {
        this.catalogue = catalogue;
        this.forAll = forAll;
        this.own = own;
        common = new AnalyteMethod(forAll, release);
        own.forEach((name, values) -> {
            Map<String, Object> merged = new HashMap<>(forAll);
            merged.putAll(values);
            analytes.put(name, new AnalyteMethod(merged, release));
            namesInAnyCase.putIfAbsent(name, name);
        });
    }

    /** Checks the keys of a method file; {@code where} turns a dotted key into its place, for a message. */
    public static CheckedMethod of(KeyCatalogue catalogue, Map<String, ?> keys, UnaryOperator<String> where) {
        Settings top = Settings.of(keys, Path.of(""), where);
        Map<String, Object> forAll = catalogue.read(top, "", Key.Scope.TOP_LEVEL);
        Settings byAnalyte = top.section(KeyCatalogue.ANALYTES);
        Map<String, Map<String, Object>> own = new LinkedHashMap<>();
        byAnalyte
                .keys()
                .forEach(name -> own.put(name, catalogue.read(byAnalyte.section(name), "", Key.Scope.ONE_ANALYTE)));
        return new CheckedMethod(catalogue, forAll, own, Release.CURRENT);
    }

    /** Returns this method under the rules of another release. */
    public CheckedMethod under(Release release) {
        return new CheckedMethod(catalogue, forAll, own, release);
    }

    /** Returns what holds for an analyte that has no keys of its own. */
    public AnalyteMethod common() {
        return common;
    }

    /** Returns what holds for an analyte. A name that differs only in case matches, unless another matches exactly. */
    public AnalyteMethod of(String analyte) {
        AnalyteMethod found = analytes.get(analytes.containsKey(analyte) ? analyte : namesInAnyCase.get(analyte));
        return found == null ? common : found;
    }

    /** Returns the analytes that have keys of their own. */
    public Map<String, AnalyteMethod> analytes() {
        return Collections.unmodifiableMap(analytes);
    }

    /** Returns what holds for all analytes, then for each that has keys of its own. */
    public Stream<AnalyteMethod> all() {
        return Stream.concat(Stream.of(common), analytes.values().stream());
    }

    public List<SumKeys> sums() {
        return Objects.requireNonNullElse(common.find(AmountKeys.SUMS), List.of());
    }

    public List<RatioKeys> ratios() {
        return Objects.requireNonNullElse(common.find(Keys.RATIOS), List.of());
    }

    /** Returns the keys that were given, without the defaults. */
    public Map<String, Object> given() {
        return nested(
                key -> forAll.get(key.name()),
                (name, key) -> requireNonNull(own.get(name)).get(key.name()));
    }

    /** Returns the method in force, as a method file has it. An analyte states the defaults that only it needs. */
    public Map<String, Object> inForce() {

        return nested(
                key -> recorded(common, key),
                (name, key) -> requireNonNull(own.get(name)).containsKey(key.name())
                                || !Objects.equals(recorded(common, key), recorded(of(name), key))
                        ? recorded(of(name), key)
                        : null);
    }

    private @Nullable Object recorded(AnalyteMethod method, Key<?> key) {
        if (key.name().equals(CalibrationKeys.LOW_R2.name())) {
            return CalibrationKeys.lowR2(method);
        }
        return method.isGiven(key) || key.recordsDefault().test(method) ? method.find(key) : null;
    }

    private Map<String, Object> nested(
            Function<Key<?>, @Nullable Object> top, BiFunction<String, Key<?>, @Nullable Object> ofAnalyte) {
        Map<String, Object> byAnalyte = new LinkedHashMap<>();
        own.keySet().forEach(name -> byAnalyte.put(name, catalogue.nested(key -> ofAnalyte.apply(name, key))));
        return own.isEmpty()
                ? catalogue.nested(top)
                : KeyCatalogue.with(
                        catalogue.nested(top), List.of(KeyCatalogue.ANALYTES), Collections.unmodifiableMap(byAnalyte));
    }

    KeyCatalogue catalogue() {
        return catalogue;
    }
}
