package org.quantlims.core.internal.json;

import tools.jackson.core.JsonGenerator;
import tools.jackson.core.PrettyPrinter;

/** Indents by two spaces, except within an object that was asked to stay on one line. */
final class JsonLayout implements PrettyPrinter {
    private static final int NONE = Integer.MAX_VALUE;

    private int depth;
    private int lineDepth = NONE;

    /** Keeps the object that has just begun, with all that it holds, on one line. */
    void oneLine() {
        lineDepth = Math.min(lineDepth, depth);
    }

    @Override
    public void writeRootValueSeparator(JsonGenerator out) {
        newLine(out);
    }

    @Override
    public void writeStartObject(JsonGenerator out) {
        out.writeRaw('{');
        depth++;
    }

    @Override
    public void beforeObjectEntries(JsonGenerator out) {
        newLine(out);
    }

    @Override
    public void writeObjectNameValueSeparator(JsonGenerator out) {
        out.writeRaw(':');
        if (lineDepth == NONE) {
            out.writeRaw(' ');
        }
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) {
        out.writeRaw(',');
        newLine(out);
    }

    @Override
    public void writeEndObject(JsonGenerator out, int entries) {
        end(out, entries, '}');
    }

    @Override
    public void writeStartArray(JsonGenerator out) {
        out.writeRaw('[');
        depth++;
    }

    @Override
    public void beforeArrayValues(JsonGenerator out) {
        newLine(out);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) {
        writeObjectEntrySeparator(out);
    }

    @Override
    public void writeEndArray(JsonGenerator out, int values) {
        end(out, values, ']');
    }

    private void end(JsonGenerator out, int members, char bracket) {
        depth--;
        if (members > 0) {
            newLine(out);
        }
        out.writeRaw(bracket);
        if (depth < lineDepth) {
            lineDepth = NONE;
        }
    }

    private void newLine(JsonGenerator out) {
        if (lineDepth == NONE) {
            out.writeRaw('\n');
            for (int i = 0; i < 2 * depth; i++) {
                out.writeRaw(' ');
            }
        }
    }
}
