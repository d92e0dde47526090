package org.quantlims.core.internal.method;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds a name as someone typed it: by its exact spelling first, and only then in any case. Co is not CO. Immutable. */
public final class NameLookup {
    private final Map<String, List<String>> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Takes distinct names. */
    public NameLookup(Collection<String> names) {
        names.forEach(name ->
                inAnyCase.computeIfAbsent(name, any -> new ArrayList<>(1)).add(name));
    }

    /** Returns the names that may be meant. There are several only if none is spelt exactly so. */
    public List<String> matches(String typed) {
        List<String> alike = inAnyCase.getOrDefault(typed, List.of());
        return alike.contains(typed) ? List.of(typed) : List.copyOf(alike);
    }

    /** Returns the first name that may be meant; if there is none, the name as it was typed. */
    public String spelling(String typed) {
        List<String> matches = matches(typed);
        return matches.isEmpty() ? typed : matches.get(0);
    }
}
