package org.quantlims.core.internal.json;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Since;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Release;

/**
 * The fields that a value has in JSON. They are the components of its record, by name and in order, so a new component
 * needs nothing here. Only the few shapes that differ from their Java types are spelt out.
 */
public final class JsonFields {
    private static final ClassValue<List<Component>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<Component> computeValue(Class<?> type) {
            List<Component> components = new ArrayList<>();
            for (RecordComponent component : type.getRecordComponents()) {
                java.lang.reflect.Method getter = component.getAccessor();
                getter.setAccessible(true);
                Since since = component.getAnnotation(Since.class);
                components.add(new Component(
                        component.getName(), getter, since == null ? Release.V1_0 : Release.of(since.value())));
            }
            return components;
        }
    };

    /** Takes the fields of a value. */
    public interface Visitor {
        void field(String name, @Nullable Object value);
    }

    private record Component(String name, java.lang.reflect.Method getter, Release since) {}

    private record Profile(int replicates, List<ProfilePoint> points) {}

    private record ProfilePoint(double conc, double rsd) {}

    private JsonFields() {}

    /** Visits the fields of a record or a map. */
    public static void visit(Object value, Visitor visitor) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, member) -> visitor.field(String.valueOf(name), member));
        } else if (value instanceof Provenance.Use use) {
            row(use, visitor);
        } else {
            components(value.getClass(), value, visitor);
            if (value instanceof Calibration calibration) {
                visitor.field("precisionProfiles", profiles(calibration));
            }
        }
    }

    /** Returns whether a release wrote this field of a value. */
    public static boolean isWrittenBy(Release release, Object value, String name) {
        return !(value instanceof Record)
                || Stream.of(value.getClass(), value instanceof Calibration ? Curve.class : value.getClass())
                        .flatMap(type -> COMPONENTS.get(type).stream())
                        .noneMatch(component -> component.name.equals(name) && release.isBefore(component.since));
    }

    /** Returns a value that is no record, map or list as text, a number or a boolean. */
    public static Object plain(Object value, Locale language) {
        if (value instanceof Enum<?> constant) {
            return value instanceof Result.Qualifier side
                    ? side.symbol()
                    : constant.name().toLowerCase(Locale.ROOT);
        }
        if (value instanceof Message message) {
            return message.in(language);
        }
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }

    /** With no value, every field is null: so a calibration with no curve has the same fields as one with. */
    private static void components(Class<?> type, @Nullable Object value, Visitor visitor) {
        for (Component component : COMPONENTS.get(type)) {
            Object member = value == null ? null : get(component, value);
            Class<?> kind = component.getter.getReturnType();
            if (kind == Curve.class || (type == Addition.Recovery.class && component.name.equals("summary"))) {
                components(kind, member, visitor);
            } else if (member instanceof Peak peak) {
                visitor.field("file", peak.file());
                visitor.field("line", peak.line());
                visitor.field("injection", peak.injection());
                visitor.field("conc", peak.conc());
            } else if (!component.name.equals("detail")) {
                visitor.field(component.name, member);
            }
        }
    }

    private static @Nullable Object get(Component component, Object value) {
        try {
            return component.getter.invoke(value);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A row has every column of the first release, and a later one where it is filled. */
    private static void row(Provenance.Use use, Visitor visitor) {
        Peak peak = use.peak();
        visitor.field("file", peak.file());
        visitor.field("line", peak.line());
        visitor.field("sampleNamed", peak.sampleNamed());
        for (Column column : Column.values()) {
            if (isInEveryRow(column) || peak.get(column) != null) {
                visitor.field(column.key(), peak.get(column));
            }
        }
        if (!peak.units().isEmpty()) {
            Map<String, String> units = new TreeMap<>();
            peak.units().forEach((column, unit) -> units.put(column.key(), unit));
            visitor.field("units", units);
        }
        visitor.field("leftOut", use.leftOut());
    }

    public static boolean isInEveryRow(Column column) {
        return column.compareTo(Column.EXCLUDE) <= 0;
    }

    private static List<Profile> profiles(Calibration calibration) {
        Curve curve = calibration.curve();
        if (curve == null || calibration.limits() == null) {
            return List.of();
        }
        return calibration.limits().rsd().stream()
                .map(Limits.Rsd::replicates)
                .distinct()
                .map(replicates -> new Profile(
                        replicates,
                        curve.detail().precisionProfile(replicates).stream()
                                .map(point -> new ProfilePoint(point.x(), point.y()))
                                .toList()))
                .toList();
    }
}
