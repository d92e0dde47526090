package org.quantlims.io.internal.write.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantlims.io.internal.write.table.FlagCodes;
import tools.jackson.core.io.NumberOutput;

/** Lines of a CSV file as UTF-8. A large batch has a million numbers, which go here without becoming strings. */
final class CsvLines {
    private byte[] bytes = new byte[1 << 15];
    private int size;

    /** Adds a typed value of a table. */
    CsvLines value(@Nullable Object value) {
        if (value instanceof Double number) {
            return number(number);
        }
        if (value instanceof FlagCodes codes) {
            return cell(codes.text());
        }
        return value == null ? cell("") : text(value.toString());
    }

    /** Adds a cell that may hold users' words. */
    CsvLines text(@Nullable String text) {
        return cell(CsvCells.text(text));
    }

    /** Adds the cell that {@link CsvCells#number} gives. */
    CsvLines number(@Nullable Double value) {
        // Java writes an exponent outside this range, and ".0" after a whole number.
        if (value == null || !(value > 1e-3 && value < 1e7) || value == value.intValue()) {
            return cell(CsvCells.number(value));
        }
        makeRoom(NumberOutput.MAX_DOUBLE_BYTES);
        size = NumberOutput.outputDouble(value, bytes, size);
        bytes[size++] = ',';
        return this;
    }

    /** Adds a cell as it is. */
    private CsvLines cell(String cell) {
        makeRoom(3 * cell.length());
        // Most cells are ASCII, which is copied without making an array for it.
        int ascii = 0;
        while (ascii < cell.length() && cell.charAt(ascii) < 0x80) {
            bytes[size++] = (byte) cell.charAt(ascii++);
        }
        if (ascii < cell.length()) {
            byte[] encoded = cell.substring(ascii).getBytes(StandardCharsets.UTF_8);
            System.arraycopy(encoded, 0, bytes, size, encoded.length);
            size += encoded.length;
        }
        bytes[size++] = ',';
        return this;
    }

    /** Ends a line of one cell or more. */
    void endLine() {
        bytes[size - 1] = '\n';
    }

    void writeTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
    }

    /** Makes room for a cell and its comma. */
    private void makeRoom(int cell) {
        if (size + cell >= bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + cell));
        }
    }
}
