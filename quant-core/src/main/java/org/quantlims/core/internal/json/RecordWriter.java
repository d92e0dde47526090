package org.quantlims.core.internal.json;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;

/** Writes the record. It holds no time of day, so the same input gives the same bytes. */
public final class RecordWriter implements ResultWriter {
    public static final int FORMAT_VERSION = 1;
    public static final String FILE_NAME = "result.json";

    @Override
    public String id() {
        return "json";
    }

    @Override
    public String fileName() {
        return FILE_NAME;
    }

    @Override
    public void write(RunResult run, OutputStream out) throws IOException {
        Map<String, @Nullable Object> record = new LinkedHashMap<>(Map.of("formatVersion", FORMAT_VERSION));
        JsonFields.visit(run, (name, value) -> record.put(name, value));
        // The rows are the longest part, and the least read.
        record.put("provenance", record.remove("provenance"));
        JsonOutput.write(record, run.language(), out);
    }
}
