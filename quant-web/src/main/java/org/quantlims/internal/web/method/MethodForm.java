package org.quantlims.internal.web.method;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.MethodKey;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.workbench.MethodEdits;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.web.http.Visit;
import org.quantlims.internal.web.injections.TypedNumbers;

/** The usual keys of a method as the fields of a form, for all analytes or for one. An empty field sets nothing. */
public final class MethodForm {
    private static final List<Group> GROUPS = List.of(
            new Group(
                    "curve",
                    List.of(
                            "calibration.model",
                            "calibration.weight",
                            "internalStandard",
                            "calibration.acceptance",
                            "calibration.minR2",
                            "limits.report")),
            new Group(
                    "result",
                    List.of(
                            "unit",
                            "resultUnit",
                            "molarMass",
                            "factors",
                            "response",
                            "blanks",
                            "confidence",
                            "replicates")),
            new Group("addition", List.of("addition.estimator", "addition.suspectInjection", "grubbs")),
            new Group(
                    "checks",
                    List.of(
                            "checks.qc",
                            "checks.blank",
                            "checks.carryOver",
                            "checks.ionRatio",
                            "checks.retentionTime")),
            new Group(
                    "assay",
                    List.of(
                            "standard.purity",
                            "standard.water",
                            "assay.labelClaim",
                            "assay.unitMass",
                            "calibration.maxReplicateRsd",
                            "impurities.of",
                            "impurities.disregard",
                            "calibration.responseFactor")),
            new Group("specification", List.of("specification.low", "specification.high", "report.decimals")),
            new Group(
                    "suitability",
                    List.of("suitability.rsd", "suitability.tailing", "suitability.plates", "suitability.resolution")),
            new Group(
                    "roles", List.of("roles.standard", "roles.qc", "roles.blank", "roles.unknown", "roles.addition")));

    /** The lists of factors that are offered as choices. The last is the empty one. */
    private static final List<String> FACTORS =
            List.of("sample_amount", "multiplier", "multiplier; sample_amount", "injection_volume", "[]");

    private final Visit visit;
    private final String method;
    private final Map<String, Object> keys;
    private final List<String> compounds;
    private final String analyte;

    /** Keys that stand under one heading. */
    public record Group(String name, List<String> keys) {}

    MethodForm(Visit visit, OpenBatch open) {
        this.visit = visit;
        method = open.edit().method();
        keys = MethodEdits.keys(method);
        Batch peaks = open.computed().peaks();
        // Sums and ratios have no peaks, but may have limits of their own.
        compounds = peaks == null
                ? List.of()
                : Stream.concat(
                                peaks.peaks().stream().map(Peak::analyte),
                                open.computed().reported().keySet().stream().map(ResultKey::analyte))
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
        analyte = compounds.contains(visit.field("analyte")) ? visit.field("analyte") : "";
    }

    public List<String> compounds() {
        return compounds;
    }

    /** Returns the analyte that the form is for; empty for all. */
    public String analyte() {
        return analyte;
    }

    public boolean hasOwnKeys(String compound) {
        return MethodEdits.find(keys, List.of("analytes", MethodEdits.entryOf(keys, compound, compounds))) != null;
    }

    public List<Group> groups() {
        return GROUPS.stream()
                .map(group -> new Group(
                        group.name,
                        group.keys.stream()
                                .filter(key ->
                                        analyte.isEmpty() || MethodKey.of(key).fitsOneAnalyte())
                                .toList()))
                .filter(group -> !group.keys.isEmpty())
                .toList();
    }

    /** Returns a key's choices, with its present value among them; none if it is typed. */
    public List<String> choices(String key) {
        List<String> choices =
                key.equals("factors") ? FACTORS : MethodKey.of(key).choices();
        return choices.isEmpty() || value(key).isEmpty() || choices.contains(value(key))
                ? choices
                : Stream.concat(choices.stream(), Stream.of(value(key))).toList();
    }

    /** Returns a value in the reader's words. */
    public String label(String key, String value) {
        String word = "choice." + key + "." + value.replaceAll("[^\\w-]", "");
        return Visit.WORDS.has(word) ? visit.say(word) : visit.plain(value);
    }

    public boolean isNumber(String key) {
        return MethodKey.of(key).kind() == MethodKey.Kind.NUMBER;
    }

    public String value(String key) {
        return text(key, MethodEdits.find(keys, path(key, analyte)));
    }

    /** Returns what holds while a field is empty. */
    public String otherwise(String key) {
        String forAll = text(key, MethodEdits.find(keys, path(key, "")));
        if (!analyte.isEmpty() && !forAll.isEmpty()) {
            return visit.say("method.asAll", label(key, forAll));
        }
        String usual = text(key, MethodKey.of(key).otherwise());
        return usual.isEmpty() ? "" : visit.say("method.default", label(key, usual));
    }

    /** Returns how many analytes have a value of their own, which this field does not change. */
    public long overruled(String key) {
        return analyte.isEmpty()
                ? compounds.stream()
                        .filter(one -> MethodEdits.find(keys, path(key, one)) != null)
                        .count()
                : 0;
    }

    /** Returns the method's text with the fields that the visitor has changed. */
    String applied() {
        String text = method;
        for (Group group : groups()) {
            for (String key : group.keys) {
                String typed = visit.fields().getValue(key);
                if (typed != null && !typed.strip().equals(value(key))) {
                    text = MethodEdits.with(
                            text, path(key, analyte), typed.isBlank() ? null : read(key, typed.strip()));
                }
            }
        }
        return text;
    }

    private Object read(String key, String typed) {
        return switch (MethodKey.of(key).kind()) {
            case NUMBER -> TypedNumbers.read(visit, typed, visit.say("key." + key));
            case CHOICE, TEXT -> typed;
            case OTHER ->
                Stream.of(typed.split(";"))
                        .map(String::strip)
                        .filter(item -> !item.isEmpty() && !item.equals("[]"))
                        .toList();
        };
    }

    private String text(String key, @Nullable Object value) {
        if (value instanceof List<?> list && !list.isEmpty()) {
            return visit.plain(list.stream().map(Object::toString).collect(Collectors.joining("; ")));
        }
        if (value instanceof Double number) {
            return TypedNumbers.show(visit, number);
        }
        String text = value == null ? "" : visit.plain(value.toString()).strip();
        return isNumber(key) ? visit.decimal(text) : text;
    }

    private List<String> path(String key, String of) {
        return Stream.concat(
                        of.isEmpty() ? Stream.empty() : Stream.of("analytes", MethodEdits.entryOf(keys, of, compounds)),
                        Stream.of(key.split("\\.")))
                .toList();
    }
}
