package org.quantlims.core;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.source.Source;
import org.quantlims.core.internal.json.JsonFields;
import org.quantlims.core.internal.json.JsonOutput;
import org.quantlims.core.internal.method.YamlFile;

/** JSON and YAML as Quant writes and reads them. */
public final class Formats {
    private Formats() {}

    /** Writes records and maps, such as the parts of a result, as one document of the fields of all, and flushes. */
    public static void writeJson(OutputStream out, Object... parts) throws IOException {
        Map<String, @Nullable Object> document = new LinkedHashMap<>();
        for (Object part : parts) {
            JsonFields.visit(part, (name, value) -> document.put(name, value));
        }
        JsonOutput.write(document, Locale.ENGLISH, out);
    }

    /** Loads a YAML file of keys. Errors name their line, and paths start from the file's folder. */
    public static Settings loadYaml(Path file) {
        YamlFile yaml = YamlFile.read(Source.load(String.valueOf(file.getFileName()), file));
        return Settings.placed(
                yaml.values(), file.toAbsolutePath().resolveSibling("").normalize(), yaml::where);
    }
}
