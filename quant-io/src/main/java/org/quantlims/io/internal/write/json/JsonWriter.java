package org.quantlims.io.internal.write.json;

import java.io.IOException;
import java.io.OutputStream;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;

/** Writes the record. It holds no time of day, so the same input gives the same bytes. */
public final class JsonWriter implements ResultWriter {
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
        Json.write(run, RunFields::run, out);
    }
}
