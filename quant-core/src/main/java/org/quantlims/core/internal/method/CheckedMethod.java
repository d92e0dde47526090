package org.quantlims.core.internal.method;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;

/** A method whose keys have all been checked, with what it says for each analyte. Immutable. */
public final class CheckedMethod {
    private final KeyCatalogue catalogue;
    private final Map<String, Object> forAll;
    private final Map<String, Map<String, Object>> own;
    private final AnalyteMethod common;
    private final Map<String, AnalyteMethod> analytes = new LinkedHashMap<>();
    private final NameLookup entries;
    /** The analytes of the batch; none until {@link #forBatch} has named them. */
    private final NameLookup inBatch;

    private CheckedMethod(
            KeyCatalogue catalogue,
            Map<String, Object> forAll,
            Map<String, Map<String, Object>> own,
            Release release,
            NameLookup inBatch) {
        this.catalogue = catalogue;
        this.forAll = forAll;
        this.own = own;
        this.inBatch = inBatch;
        entries = new NameLookup(own.keySet());
        NamePatterns controls = ControlKeys.names(Stream.concat(Stream.of(forAll), own.values().stream()));
        common = new AnalyteMethod(forAll, release, controls);
        own.forEach((name, values) -> {
            Map<String, Object> merged = new HashMap<>(forAll);
            // An analyte's own rounding replaces the common one, of either kind.
            List<String> rounding = List.of(AssayKeys.DECIMALS.name(), AssayKeys.DIGITS.name());
            if (rounding.stream().anyMatch(values::containsKey)) {
                rounding.forEach(merged::remove);
            }
            merged.putAll(values);
            merged.computeIfPresent(
                    CalibrationKeys.CURVE_OF.name(), (key, lender) -> inBatch.spelling((String) lender));
            analytes.put(name, new AnalyteMethod(merged, release, controls));
        });
    }

    /** Checks the keys of a method file; {@code where} turns a dotted key into its place, for a message. */
    public static CheckedMethod of(KeyCatalogue catalogue, Map<String, ?> keys, Function<String, Message> where) {
        Settings top = Settings.placed(keys, Path.of(""), where);
        Map<String, Object> forAll = catalogue.read(top, "", Key.Scope.TOP_LEVEL);
        Settings byAnalyte = top.section(KeyCatalogue.ANALYTES);
        Map<String, Map<String, Object>> own = new LinkedHashMap<>();
        byAnalyte
                .keys()
                .forEach(name -> own.put(name, catalogue.read(byAnalyte.section(name), "", Key.Scope.ONE_ANALYTE)));
        return new CheckedMethod(catalogue, forAll, own, Release.CURRENT, new NameLookup(List.of()));
    }

    /** Returns this method under the rules of another release. */
    public CheckedMethod under(Release release) {
        return new CheckedMethod(catalogue, forAll, own, release, inBatch);
    }

    /**
     * Returns this method with its names tied to the analytes of a batch. A borrowed curve's compound is then spelt as the
     * batch has it, and the keys of Co do not hold for CO.
     *
     * @throws QuantException if a name could mean either of two analytes
     */
    public CheckedMethod forBatch(Batch batch) {
        Set<String> present = new LinkedHashSet<>();
        batch.peaks().stream().map(Peak::analyte).filter(Objects::nonNull).forEach(present::add);
        NameLookup names = new NameLookup(present);
        if (tellsCasesApart()) {
            compoundsNamed().forEach(name -> {
                if (names.matches(name).size() > 1) {
                    throw QuantException.input(
                            Text.of("conflict.place", QuantException.quote(name)),
                            Text.of("conflict.spelling", Text.names(names.matches(name))));
                }
            });
        }
        CheckedMethod tied = new CheckedMethod(catalogue, forAll, own, common.release(), names);
        return Impurities.drug(common) == null
                ? tied
                : new CheckedMethod(catalogue, forAll, Impurities.assign(tied, own, present), common.release(), names);
    }

    private Stream<String> compoundsNamed() {
        return Stream.of(
                        all().map(method -> method.find(CalibrationKeys.CURVE_OF)),
                        all().map(method -> method.find(Keys.INTERNAL_STANDARD)),
                        all().map(Impurities::drug),
                        sums().stream().flatMap(sum -> sum.parts().stream()),
                        ratios().stream().flatMap(ratio -> Stream.of(ratio.numerator(), ratio.denominator())))
                .flatMap(names -> names)
                .filter(Objects::nonNull);
    }

    private boolean tellsCasesApart() {
        return common.hasRulesOf(Release.V1_2);
    }

    /** Returns what holds for an analyte that has no keys of its own. */
    public AnalyteMethod common() {
        return common;
    }

    /** Returns what holds for an analyte. */
    public AnalyteMethod of(String analyte) {
        return analytes.getOrDefault(entryOf(analyte), common);
    }

    /** Returns the name under which an analyte has keys. It may be in another case, unless another analyte is spelt so. */
    public @Nullable String entryOf(String analyte) {
        for (String entry : entries.matches(analyte)) {
            if (entry.equals(analyte)
                    || !tellsCasesApart()
                    || !inBatch.matches(entry).contains(entry)) {
                return entry;
            }
        }
        return null;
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

    /** Returns whether a sum, a ratio or a total of impurities takes an analyte as a part. */
    public boolean isMadeOf(String derived, String part) {
        if (Impurities.drug(common()) != null
                && (derived.equals(Impurities.TOTAL) || derived.equals(Impurities.LARGEST))) {
            return derived.equals(Impurities.TOTAL) ? Impurities.isInTotal(this, part) : Impurities.isUnspecified(part);
        }
        return Stream.concat(
                        sums().stream()
                                .filter(sum -> sum.name().equals(derived))
                                .flatMap(sum -> sum.parts().stream()),
                        ratios().stream()
                                .filter(ratio -> ratio.name().equals(derived))
                                .flatMap(ratio -> Stream.of(ratio.numerator(), ratio.denominator())))
                .anyMatch(part::equalsIgnoreCase);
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
        return key.inForce(method);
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
