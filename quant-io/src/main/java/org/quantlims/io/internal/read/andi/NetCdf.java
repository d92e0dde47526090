package org.quantlims.io.internal.read.andi;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;

/**
 * A netCDF file in the classic or 64-bit-offset format. Every count is checked against the bytes that remain before
 * it is used, and every variable against the file's length before any is read: a cut file yields nothing.
 */
final class NetCdf {
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int CHAR = 2;
    private static final int SHORT = 3;
    private static final int INT = 4;
    private static final int FLOAT = 5;
    private static final int DOUBLE = 6;
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 4, 8};
    private static final int MOST_IN_A_LIST = 8192;

    /** A length of zero marks the record dimension, which grows with the file. */
    private record Dimension(String name, int length) {}

    /**
     * A variable, as slices along its first dimension.
     *
     * @param sliceBytes the size of one slice
     */
    private record Variable(Dimension first, int type, long sliceBytes, long begin) {
        boolean isRecord() {
            return first.length == 0;
        }
    }

    private final Source source;
    private final ByteBuffer bytes;
    private final int records;
    private final List<Dimension> dimensions = new ArrayList<>();
    private final Map<String, String> attributes;
    private final Map<String, Variable> variables = new HashMap<>();
    private final long recordBytes;

    NetCdf(Source source) {
        this.source = source;
        this.bytes = source.bytes();
        if (!hasSignature(bytes)) {
            throw source.error(Text.of("netcdf.notClassic"));
        }
        boolean wideOffsets = bytes.get(3) == 2;
        skip(4);
        records = count();
        for (int i = listOf(DIMENSIONS); i > 0; i--) {
            dimensions.add(new Dimension(string(count()), count()));
        }
        attributes = attributes();
        for (int i = listOf(VARIABLES); i > 0; i--) {
            if (variables.put(string(count()), variable(wideOffsets)) != null) {
                throw damaged();
            }
        }
        List<Variable> inRecords =
                variables.values().stream().filter(Variable::isRecord).toList();
        recordBytes = inRecords.size() == 1
                ? inRecords.get(0).sliceBytes
                : inRecords.stream().mapToLong(each -> padded(each.sliceBytes)).sum();
        variables.values().forEach(this::requireInside);
    }

    static boolean hasSignature(ByteBuffer bytes) {
        int signature = bytes.limit() < 4 ? 0 : bytes.getInt(0);
        return signature == 0x43444601 || signature == 0x43444602;
    }

    /** Returns a global attribute's text, or empty text. */
    String attribute(String name) {
        return attributes.getOrDefault(name, "");
    }

    /** Returns whether there is such a variable, along this dimension. */
    boolean has(String name, String dimension) {
        Variable variable = variables.get(name);
        return variable != null && variable.first.name.equals(dimension);
    }

    int length(String dimension) {
        List<Dimension> named =
                dimensions.stream().filter(each -> each.name.equals(dimension)).toList();
        if (named.size() != 1) {
            throw damaged();
        }
        return length(named.get(0));
    }

    double number(String name, int index) {
        Variable variable = requireNonNull(variables.get(name));
        if (variable.sliceBytes != TYPE_BYTES[variable.type]) {
            throw damaged();
        }
        int at = offset(variable, index);
        return switch (variable.type) {
            case SHORT -> bytes.getShort(at);
            case INT -> bytes.getInt(at);
            case FLOAT -> bytes.getFloat(at);
            case DOUBLE -> bytes.getDouble(at);
            default -> throw damaged();
        };
    }

    String text(String name, int index) {
        Variable variable = requireNonNull(variables.get(name));
        if (variable.type != CHAR) {
            throw damaged();
        }
        return decode(offset(variable, index), variable.sliceBytes);
    }

    private int length(Dimension dimension) {
        return dimension.length == 0 ? records : dimension.length;
    }

    private int offset(Variable variable, int index) {
        return (int) (variable.begin + index * stride(variable));
    }

    private long stride(Variable variable) {
        return variable.isRecord() ? recordBytes : variable.sliceBytes;
    }

    private void requireInside(Variable variable) {
        int slices = length(variable.first);
        if (variable.begin < bytes.position()) {
            throw damaged();
        }
        if (slices > 0
                && variable.begin + (slices - 1.0) * (double) stride(variable) + variable.sliceBytes > bytes.limit()) {
            throw cutShort();
        }
    }

    private Variable variable(boolean wideOffsets) {
        int rank = count();
        InputLimit.NESTING.check(rank, source.name());
        Dimension first = new Dimension("", 1);
        long cells = 1;
        for (int axis = 0; axis < rank; axis++) {
            int id = count();
            if (id >= dimensions.size() || (axis > 0 && dimensions.get(id).length == 0)) {
                throw damaged();
            }
            if (axis == 0) {
                first = dimensions.get(id);
            } else {
                cells *= dimensions.get(id).length;
                if (cells > bytes.limit()) {
                    throw cutShort();
                }
            }
        }
        attributes();
        int type = type();
        skip(4); // The declared size follows from the shape, and cannot hold a large one.
        long begin = wideOffsets ? bytes.getLong(skip(8)) : count();
        return new Variable(first, type, cells * TYPE_BYTES[type], begin);
    }

    /** Reads a list of attributes, and returns those that are text. */
    private Map<String, String> attributes() {
        Map<String, String> texts = new HashMap<>();
        for (int i = listOf(ATTRIBUTES); i > 0; i--) {
            String name = string(count());
            int type = type();
            int length = count();
            if (type == CHAR) {
                texts.put(name, string(length));
            } else {
                skip((long) length * TYPE_BYTES[type]);
            }
        }
        return texts;
    }

    private int listOf(int tag) {
        int found = count();
        int length = count();
        if ((found != tag && (found != 0 || length != 0)) || length > MOST_IN_A_LIST) {
            throw damaged();
        }
        return length;
    }

    private int type() {
        int type = count();
        if (type == 0 || type >= TYPE_BYTES.length) {
            throw damaged();
        }
        return type;
    }

    private int count() {
        int value = bytes.getInt(skip(4));
        if (value < 0) {
            throw damaged();
        }
        return value;
    }

    private String string(int length) {
        return decode(skip(length), length);
    }

    /** Strings are padded with spaces or zeros, may have junk after the first zero, and name no encoding. */
    private String decode(int from, long width) {
        int length = 0;
        while (length < width && bytes.get(from + length) != 0) {
            InputLimit.CELL_CHARACTERS.check(++length, source.name());
        }
        byte[] text = new byte[length];
        bytes.get(from, text);
        return Source.of(source.name(), text).head().strip();
    }

    /** Moves past a field of the header and its padding, and returns where the field starts. */
    private int skip(long length) {
        if (padded(length) > bytes.remaining()) {
            throw cutShort();
        }
        int start = bytes.position();
        bytes.position(start + (int) padded(length));
        return start;
    }

    private static long padded(long length) {
        return (length + 3) / 4 * 4;
    }

    private QuantException cutShort() {
        return source.error(Text.of("netcdf.cut", bytes.limit()));
    }

    private QuantException damaged() {
        return source.error(Text.of("netcdf.damaged"));
    }
}
