package org.quantlims.io.internal.write.json;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Summary;

/** The documents of the commands that compute one part of a result. */
public final class JsonOutput {
    private JsonOutput() {}

    /** Writes a summary as a document of its own. */
    public static void summary(Summary summary, OutputStream out) throws IOException {
        Json.write(summary, ResultFields::summary, out);
    }

    /** Writes a budget, and the value that it belongs to, as a document of its own. */
    public static void budget(double value, @Nullable String unit, String reported, Budget budget, OutputStream out)
            throws IOException {
        Json.write(
                budget,
                (json, figures) -> {
                    json.number("value", value);
                    json.text("unit", unit);
                    json.text("reported", reported);
                    ResultFields.budget(json, figures);
                },
                out);
    }
}
