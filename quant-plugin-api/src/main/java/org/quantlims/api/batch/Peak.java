package org.quantlims.api.batch;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.internal.Text;
import org.quantlims.api.text.Message;

/** One analyte in one injection: a row of the peak table. What the file does not say is null. Immutable. */
@SuppressWarnings("EnumOrdinal") // The values are held by their column's place.
public final class Peak {
    private static final double LARGEST = 1e30;
    private static final double SMALLEST = 1e-30;
    private static final int COLUMNS = Column.values().length;
    private static final int USUAL_COLUMNS = Column.AREA.ordinal() + 1;

    private static final @Nullable Object[] NO_VALUES = {};

    private final String file;
    private final int line;
    private final boolean sampleNamed;
    private final boolean roleSettled;
    // A batch holds millions of peaks, so what nearly all of them have stands in fields. An absent area is NaN.
    private final String sample;
    private final @Nullable String analyte;
    private final @Nullable Role role;
    private final double area;
    /** The other columns, up to the last that is filled. */
    private final @Nullable Object[] values;

    private final Map<Column, String> units;

    private Peak(Builder builder) {
        file = builder.file;
        line = builder.line;
        sampleNamed = builder.sampleNamed;
        roleSettled = builder.roleSettled;
        units = builder.units;
        sample = (String) requireNonNull(builder.values[Column.SAMPLE.ordinal()]);
        analyte = (String) builder.values[Column.ANALYTE.ordinal()];
        role = (Role) builder.values[Column.ROLE.ordinal()];
        area = builder.values[Column.AREA.ordinal()] instanceof Double given ? given : Double.NaN;
        int length = builder.values.length;
        while (length > 0 && (builder.values[length - 1] == null || isField(length - 1))) {
            length--;
        }
        values = length == 0 ? NO_VALUES : Arrays.copyOf(builder.values, length);
        if (length > Column.AREA.ordinal()) {
            values[Column.AREA.ordinal()] = null;
        }
    }

    /** Starts a peak that stands in a file at a line, counted from 1; or at 0 where there are no lines. */
    public static Builder builder(String file, int line) {
        return new Builder(file, line).sampleAfterFile(file);
    }

    /** Returns a builder that holds this peak's values. */
    public Builder toBuilder() {
        Builder builder = new Builder(file, line);
        builder.values = Arrays.copyOf(values, values.length > USUAL_COLUMNS ? COLUMNS : USUAL_COLUMNS);
        builder.sampleAfterFile(sample).analyte(analyte).role(role).area(area());
        builder.sampleNamed = sampleNamed;
        builder.roleSettled = roleSettled;
        builder.units = units;
        return builder;
    }

    /** Returns the value of any column, of the type that its kind names. */
    public @Nullable Object get(Column column) {
        if (column == Column.IS_INTERNAL_STANDARD) {
            return isInternalStandard();
        }
        return column == Column.ROLE ? role() : held(column);
    }

    /** Returns the value of a column of numbers. */
    public @Nullable Double number(Column column) {
        return (Double) held(column);
    }

    /** Returns the value of a column of text. */
    public @Nullable String text(Column column) {
        return (String) held(column);
    }

    /** Returns the value of a column of times. */
    public @Nullable LocalDateTime time(Column column) {
        return (LocalDateTime) held(column);
    }

    /** Returns the units that the file names for columns other than the concentration. */
    public Map<Column, String> units() {
        return units;
    }

    /** Returns the name of the peak's file. */
    public String file() {
        return file;
    }

    /** Returns the peak's line in its file, or 0. */
    public int line() {
        return line;
    }

    /** Returns the file and line, as messages give them in English. */
    public String where() {
        return place().toString();
    }

    /** Returns the file and line, for a message in any language. */
    public Message place() {
        return place(file, line);
    }

    /** Returns the sample's name. */
    public String sample() {
        return sample;
    }

    /** Returns false if the sample has no name but its file's. */
    public boolean sampleNamed() {
        return sampleNamed;
    }

    /** Returns the role. Where none was given, a row with a concentration is a standard and any other an unknown. */
    public Role role() {
        if (role != null) {
            return role;
        }
        return conc() == null ? Role.UNKNOWN : Role.STANDARD;
    }

    /**
     * Returns whether a sheet or the method has given the role, so that the method's {@code roles} leave it alone. The
     * role itself cannot tell: an export says "unknown" by default, and a sheet says it on purpose. Records and
     * {@link #equals} take no notice of this.
     */
    public boolean roleSettled() {
        return roleSettled;
    }

    /** Returns whether this is the peak of an internal standard, which gets no result of its own. */
    public boolean isInternalStandard() {
        return held(Column.IS_INTERNAL_STANDARD) != null;
    }

    /** Returns the analyte's name; null for a peak that nobody has named. */
    public @Nullable String analyte() {
        return analyte;
    }

    /** Returns the injection's name, which peaks of one injection share and no other injection in the file has. */
    public @Nullable String injection() {
        return text(Column.INJECTION);
    }

    /** Returns the detector channel or transition, where an injection has several. */
    public @Nullable String channel() {
        return text(Column.CHANNEL);
    }

    /** Returns the unit of the concentration. */
    public @Nullable String unit() {
        return text(Column.UNIT);
    }

    /** Returns the name of this analyte's internal standard, where the file links one. */
    public @Nullable String internalStandard() {
        return text(Column.INTERNAL_STANDARD);
    }

    /** Returns why the row is to be left out; null if it is not. */
    public @Nullable String exclude() {
        return text(Column.EXCLUDE);
    }

    /** Returns the amount added, or the nominal concentration of a standard or QC. */
    public @Nullable Double conc() {
        return number(Column.CONC);
    }

    /** Returns the area; null, never zero, if no peak was found. */
    public @Nullable Double area() {
        return Double.isNaN(area) ? null : area;
    }

    /** Returns the height; null if no peak was found. */
    public @Nullable Double height() {
        return number(Column.HEIGHT);
    }

    /** Returns the area of the internal standard in this injection. */
    public @Nullable Double isArea() {
        return number(Column.IS_AREA);
    }

    /** Returns the concentration of the internal standard. */
    public @Nullable Double isConc() {
        return number(Column.IS_CONC);
    }

    /** Returns the factor by which the sample was diluted; null counts as 1. */
    public @Nullable Double dilution() {
        return number(Column.DILUTION);
    }

    /** Returns the retention time in minutes. */
    public @Nullable Double rt() {
        return number(Column.RT);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Peak peak && all().equals(peak.all());
    }

    @Override
    public int hashCode() {
        return all().hashCode();
    }

    @Override
    public String toString() {
        return "Peak" + all();
    }

    private List<@Nullable Object> all() {
        List<@Nullable Object> all = new ArrayList<>(List.of(file, line, sampleNamed, units));
        Arrays.stream(Column.values()).forEach(column -> all.add(get(column)));
        return all;
    }

    private @Nullable Object held(Column column) {
        if (column == Column.SAMPLE || column == Column.ANALYTE) {
            return column == Column.SAMPLE ? sample : analyte;
        }
        if (column == Column.AREA) {
            return area();
        }
        return column.ordinal() < values.length ? values[column.ordinal()] : null;
    }

    private static boolean isField(int place) {
        return place == Column.SAMPLE.ordinal()
                || place == Column.ANALYTE.ordinal()
                || place == Column.ROLE.ordinal()
                || place == Column.AREA.ordinal();
    }

    private static Message place(String file, int line) {
        return line > 0 ? Text.of("place.line", file, line) : Message.of(file);
    }

    /**
     * Collects a peak. Empty text counts as null. A number that cannot be right, such as NaN, a negative concentration
     * or a dilution of zero, throws a {@link QuantException} that names the file and line.
     */
    public static final class Builder {
        private final String file;
        private final int line;
        private @Nullable Object[] values = new Object[USUAL_COLUMNS];
        private boolean sampleNamed;
        private boolean roleSettled;
        private Map<Column, String> units = Map.of();

        private Builder(String file, int line) {
            this.file = file;
            this.line = line;
        }

        /** Sets any column to a value of the type that its kind names, or empties it. */
        public Builder set(Column column, @Nullable Object value) {
            if (column == Column.SAMPLE) {
                return value == null ? this : sample((String) value);
            }
            int place = (column == Column.ADDED ? Column.CONC : column).ordinal();
            Object checked = value == null ? null : checked(column, value);
            if (place >= values.length && checked != null) {
                values = Arrays.copyOf(values, COLUMNS);
            }
            if (place < values.length) {
                values[place] = checked;
            }
            return column == Column.ADDED && value != null ? role(Role.ADDITION) : this;
        }

        /** Sets {@link Peak#units}. */
        public Builder units(Map<Column, String> byColumn) {
            units = Map.copyOf(byColumn);
            return this;
        }

        /** Names the sample. An empty name changes nothing. */
        public Builder sample(String name) {
            if (!name.isEmpty()) {
                values[Column.SAMPLE.ordinal()] = name;
                sampleNamed = true;
            }
            return this;
        }

        /** Names the sample after a file, for want of a name of its own. No LIMS is sent such a name. */
        public Builder sampleAfterFile(String name) {
            values[Column.SAMPLE.ordinal()] = requireNonNull(name);
            sampleNamed = false;
            return this;
        }

        /** Sets {@link Peak#role}. */
        public Builder role(@Nullable Role value) {
            return set(Column.ROLE, value);
        }

        /** Sets {@link Peak#role}, and makes it {@link Peak#roleSettled settled}. */
        public Builder settleRole(Role value) {
            roleSettled = true;
            return role(value);
        }

        /** Sets {@link Peak#isInternalStandard}. */
        public Builder isInternalStandard(boolean value) {
            return set(Column.IS_INTERNAL_STANDARD, value);
        }

        /** Sets {@link Peak#analyte}. */
        public Builder analyte(@Nullable String value) {
            return set(Column.ANALYTE, value);
        }

        /** Sets {@link Peak#injection}. */
        public Builder injection(@Nullable String value) {
            return set(Column.INJECTION, value);
        }

        /** Sets {@link Peak#channel}. */
        public Builder channel(@Nullable String value) {
            return set(Column.CHANNEL, value);
        }

        /** Sets {@link Peak#unit}. */
        public Builder unit(@Nullable String value) {
            return set(Column.UNIT, value);
        }

        /** Sets {@link Peak#internalStandard}. */
        public Builder internalStandard(@Nullable String value) {
            return set(Column.INTERNAL_STANDARD, value);
        }

        /** Sets {@link Peak#exclude}. */
        public Builder exclude(@Nullable String value) {
            return set(Column.EXCLUDE, value);
        }

        /** Sets {@link Peak#conc}. */
        public Builder conc(@Nullable Double value) {
            return set(Column.CONC, value);
        }

        /** Sets {@link Peak#area}. */
        public Builder area(@Nullable Double value) {
            return set(Column.AREA, value);
        }

        /** Sets {@link Peak#height}. */
        public Builder height(@Nullable Double value) {
            return set(Column.HEIGHT, value);
        }

        /** Sets {@link Peak#isArea}. */
        public Builder isArea(@Nullable Double value) {
            return set(Column.IS_AREA, value);
        }

        /** Sets {@link Peak#isConc}. */
        public Builder isConc(@Nullable Double value) {
            return set(Column.IS_CONC, value);
        }

        /** Sets {@link Peak#dilution}. */
        public Builder dilution(@Nullable Double value) {
            return set(Column.DILUTION, value);
        }

        /** Sets {@link Peak#rt}. */
        public Builder rt(@Nullable Double value) {
            return set(Column.RT, value);
        }

        /** Returns the peak. */
        public Peak build() {
            return new Peak(this);
        }

        private @Nullable Object checked(Column column, Object value) {
            return switch (column.kind()) {
                case TEXT -> ((String) value).isEmpty() ? null : value;
                case ROLE -> Role.class.cast(value);
                case TIME -> LocalDateTime.class.cast(value);
                case YES_NO -> (Boolean) value ? value : null;
                case NUMBER, NOT_NEGATIVE, POSITIVE -> inRange(column, (Double) value);
            };
        }

        /** Keeps numbers where their fourth powers, which a weighted parabola needs, neither overflow nor vanish. */
        private Double inRange(Column column, Double value) {
            if (column.kind() == Column.Kind.POSITIVE
                    ? value <= 0
                    : column.kind() == Column.Kind.NOT_NEGATIVE && value < 0) {
                throw refusal("peak." + column.kind(), column, value);
            }
            if (value != 0 && !(Math.abs(value) >= SMALLEST && Math.abs(value) <= LARGEST)) {
                throw refusal("peak.range", column, value);
            }
            return value == 0 ? Double.valueOf(0) : value;
        }

        private QuantException refusal(String key, Column column, double value) {
            Object name = column == Column.CONC ? Text.of("peak.conc") : column.key();
            return QuantException.input(
                    place(file, line), Text.of(key, name, Double.toString(value).replaceFirst("\\.0$", "")));
        }
    }
}
