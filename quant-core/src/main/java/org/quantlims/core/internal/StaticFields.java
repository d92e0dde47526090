package org.quantlims.core.internal;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Finds what a class declares, so that no list of its keys or findings has to be kept beside them. */
public final class StaticFields {
    private StaticFields() {}

    /** Returns the values of the static fields of a type, in the order of the source. */
    public static <T> List<T> of(Class<?> owner, Class<T> type) {
        List<T> constants = new ArrayList<>();
        for (java.lang.reflect.Field field : owner.getDeclaredFields()) {
            if (field.getType() == type && Modifier.isStatic(field.getModifiers())) {
                try {
                    field.setAccessible(true);
                    constants.add(type.cast(field.get(null)));
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        return constants;
    }
}
