package org.quantlims.core.internal.method;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.DecimalMark;
import org.quantlims.api.source.Source;

/** A method whose keys have all been checked, with the settings of each analyte. Immutable. */
public final class CheckedMethod {
    private final Map<String, Object> flat;
    private final Settings common;
    private final Map<String, Settings> analytes = new LinkedHashMap<>();
    private final Map<String, String> namesInAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<RatioKeys> ratios = new ArrayList<>();
    private final Map<String, Object> given;
    private final Map<String, Object> inForce;

    /**
     * Checks the keys of a method file.
     *
     * @param where turns a dotted key into its place, for a message
     */
    public CheckedMethod(Map<String, ?> keys, UnaryOperator<String> where) {
        Map<String, Given> top = new Given("", keys, where).entries();
        Given byAnalyte = top.remove(MethodKeys.ANALYTES);
        Given ratioList = top.remove(MethodKeys.RATIOS);
        Map<String, Object> forAll = MethodKeys.read(top);
        if (forAll.containsKey("retentionTime.at")) {
            throw QuantException.input(
                    where.apply("retentionTime.at"),
                    "a retention time belongs to one analyte",
                    "Put it under analytes: {NAME: {retentionTime: …}}");
        }
        flat = MethodKeys.withDefaults(forAll);
        given = MethodKeys.nested(forAll);
        common = Settings.of(flat);
        inForce = MethodKeys.nested(flat);
        if (byAnalyte != null) {
            Map<String, Object> ownGiven = new LinkedHashMap<>();
            Map<String, Object> ownInForce = new LinkedHashMap<>();
            byAnalyte.entries().forEach((name, entry) -> {
                Map<String, Object> own = analyteKeys(entry);
                ownGiven.put(name, MethodKeys.nested(own));
                ownInForce.put(name, addAnalyte(name, own, forAll));
            });
            given.put(MethodKeys.ANALYTES, ownGiven);
            inForce.put(MethodKeys.ANALYTES, Collections.unmodifiableMap(ownInForce));
        }
        if (ratioList != null) {
            ratioList.items().forEach(this::addRatio);
            List<Map<String, Object>> list =
                    ratios.stream().map(RatioKeys::asMap).toList();
            given.put(MethodKeys.RATIOS, list);
            inForce.put(MethodKeys.RATIOS, list);
        }
    }

    private static Map<String, Object> analyteKeys(Given entry) {
        Map<String, Given> entries = entry.entries();
        for (String key : List.of("input", MethodKeys.ANALYTES, MethodKeys.RATIOS)) {
            if (entries.containsKey(key)) {
                throw entry.required(key).error("this key cannot be set for one analyte", "Move it to the top level");
            }
        }
        return MethodKeys.read(entries);
    }

    /** Returns the analyte's own keys, with any default that only it needs. */
    private Map<String, Object> addAnalyte(String name, Map<String, Object> own, Map<String, Object> forAll) {
        Map<String, Object> merged = new HashMap<>(forAll);
        merged.putAll(own);
        Map<String, Object> all = MethodKeys.withDefaults(merged);
        analytes.put(name, Settings.of(all));
        all.keySet().removeIf(key -> flat.containsKey(key) && !own.containsKey(key));
        namesInAnyCase.putIfAbsent(name, name);
        return Collections.unmodifiableMap(MethodKeys.nested(all));
    }

    private void addRatio(Given item) {
        RatioKeys ratio = RatioKeys.of(item);
        if (ratios.stream().anyMatch(other -> other.name().equals(ratio.name()))) {
            throw item.required("name").error("another ratio has this name", "Give each its own");
        }
        ratios.add(ratio);
    }

    /** Returns the settings of an analyte that has none of its own. */
    public Settings common() {
        return common;
    }

    /** Returns an analyte's settings. A name that differs only in case matches, unless another matches exactly. */
    public Settings of(String analyte) {
        Settings own = analytes.get(analytes.containsKey(analyte) ? analyte : namesInAnyCase.get(analyte));
        return own == null ? common : own;
    }

    /** Returns the settings of the analytes that have their own. */
    public Map<String, Settings> analytes() {
        return Collections.unmodifiableMap(analytes);
    }

    public List<RatioKeys> ratios() {
        return Collections.unmodifiableList(ratios);
    }

    /** Returns the file with the decimal mark and the code page that the method names. */
    public Source applyTo(Source source) {
        Source decoded =
                flat.get("input.encoding") instanceof String name ? source.withCodePage(Charset.forName(name)) : source;
        if (flat.get("input.decimalMark") instanceof String mark) {
            return decoded.withDecimalMark(mark.equals("dot") ? DecimalMark.DOT : DecimalMark.COMMA);
        }
        return decoded;
    }

    /** Returns the keys that were given, without the defaults. */
    public Map<String, Object> given() {
        return Collections.unmodifiableMap(given);
    }

    /** Returns the method in force, defaults included, as a method file has it. */
    public Map<String, Object> inForce() {
        return Collections.unmodifiableMap(inForce);
    }
}
