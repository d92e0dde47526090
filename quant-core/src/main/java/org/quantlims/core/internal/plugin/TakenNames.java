package org.quantlims.core.internal.plugin;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;

/** The ids and output files that are taken. The first to ask for one keeps it. */
final class TakenNames {
    private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9-]*");
    private static final Pattern FILE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");

    private static final Pattern CODE = Pattern.compile("[A-Z][A-Z0-9]*(_[A-Z0-9]+)*");

    // These are taken from the start: a record names the sheet and the method as readers, and only the engine may write
    // the record.
    private final Map<String, String> owners = new HashMap<>(Map.of(
            "reader sample-sheet",
            "Quant",
            "reader method",
            "Quant",
            "writer json",
            "the built-in plugin",
            "file result.json",
            "the built-in plugin"));

    TakenNames copy() {
        TakenNames copy = new TakenNames();
        copy.owners.putAll(owners);
        return copy;
    }

    /** Takes an id, and a writer's file if it has one. Returns why it cannot, or null. */
    @Nullable
    String take(String kind, String id, @Nullable String file, String owner) {
        String key = kind + " " + id;
        String fileKey = file == null ? null : "file " + file.toLowerCase(Locale.ROOT);
        if (kind.equals("check") && !CODE.matcher(id).matches()) {
            return "a code has only capitals, digits and single underscores. Ask the plugin's author for another";
        }
        if (!kind.equals("check") && !ID.matcher(id).matches()) {
            return "an id has only lower-case letters, digits and hyphens. Ask the plugin's author for another";
        }
        if (owners.containsKey(key)) {
            return owners.get(key) + " has the same id. Remove the plugin that you do not need";
        }
        if (file != null && !FILE.matcher(file).matches()) {
            return QuantException.quote(file) + " is not a plain file name. Ask the plugin's author for another";
        }
        if (fileKey != null && owners.putIfAbsent(fileKey, owner) != null) {
            return owners.get(fileKey) + " writes " + file + " too. Ask the plugin's author for another file name";
        }
        owners.put(key, owner);
        return null;
    }
}
