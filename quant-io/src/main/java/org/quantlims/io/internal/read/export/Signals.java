package org.quantlims.io.internal.read.export;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The signals of a file, as channels: each is known by its detector, as in "DAD1 A", without the settings after it. */
public final class Signals {
    private final Map<String, String> channels = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    public static String detector(String description) {
        int comma = description.indexOf(',');
        return (comma > 0 ? description.substring(0, comma) : description).strip();
    }

    /** Takes a signal. One whose detector another has keeps its whole description. */
    public void add(String description) {
        channels.computeIfAbsent(
                description, unused -> taken.add(detector(description)) ? detector(description) : description);
    }

    /** Returns a signal's channel, or null if it is the only one. */
    public @Nullable String channel(String description) {
        return channels.size() > 1 ? channels.get(description) : null;
    }
}
