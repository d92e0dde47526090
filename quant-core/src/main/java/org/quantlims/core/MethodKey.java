package org.quantlims.core;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.method.Key;

/** What a form needs to know of one key of a method. Immutable. */
public final class MethodKey {
    private final Key<?> key;

    /** What a key takes. */
    public enum Kind {
        /** One of its {@link MethodKey#choices}. */
        CHOICE,
        /** A number. */
        NUMBER,
        /** A name, or other text. */
        TEXT,
        /** Anything else, such as a list or a group. */
        OTHER
    }

    private MethodKey(Key<?> key) {
        this.key = key;
    }

    /**
     * Looks a key up.
     *
     * @param name its dotted name, such as {@code calibration.weight}
     * @return the key
     * @throws IllegalArgumentException if there is none of that name
     */
    public static MethodKey of(String name) {
        Key<?> key = Method.KEYS.key(name);
        if (key == null) {
            throw new IllegalArgumentException("A method has no key " + name);
        }
        return new MethodKey(key);
    }

    /** {@return what it takes} */
    public Kind kind() {
        if (key.type().isEnum()) {
            return Kind.CHOICE;
        }
        if (Number.class.isAssignableFrom(key.type())) {
            return Kind.NUMBER;
        }
        return key.type() == String.class ? Kind.TEXT : Kind.OTHER;
    }

    /** {@return its choices as a method file spells them; none unless it is a choice} */
    public List<String> choices() {
        return key.type().isEnum()
                ? Stream.of(key.type().getEnumConstants())
                        .map(choice -> Key.spelling((Enum<?>) choice))
                        .toList()
                : List.of();
    }

    /** {@return its default, a choice in its spelling; null if it has none, or one that depends on the batch} */
    public @Nullable Object otherwise() {
        if (key.inForce(Method.defaults().checked().common()) == null) {
            return null;
        }
        return key.otherwise() instanceof Enum<?> choice ? Key.spelling(choice) : key.otherwise();
    }

    /** {@return whether one analyte can have a value of its own} */
    public boolean fitsOneAnalyte() {
        return key.scope() != Key.Scope.TOP_LEVEL;
    }
}
