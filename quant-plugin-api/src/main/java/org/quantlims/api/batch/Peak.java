package org.quantlims.api.batch;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;

/** One analyte in one injection: a row of the peak table. What the file does not say is null. Immutable. */
public final class Peak {
    private static final double LARGEST = 1e30;
    private static final double SMALLEST = 1e-30;

    private final String file;
    private final int line;
    private final String sample;
    private final boolean sampleNamed;
    private final @Nullable Role role;
    private final boolean isInternalStandard;
    private final @Nullable String analyte;
    private final @Nullable String injection;
    private final @Nullable String channel;
    private final @Nullable String unit;
    private final @Nullable String internalStandard;
    private final @Nullable String exclude;
    // A batch holds millions of peaks, so an absent number is NaN here rather than a null box.
    private final double conc;
    private final double area;
    private final double height;
    private final double isArea;
    private final double isConc;
    private final double dilution;
    private final double rt;

    private Peak(Builder builder) {
        file = builder.file;
        line = builder.line;
        sample = builder.sample;
        sampleNamed = builder.sampleNamed;
        role = builder.role;
        isInternalStandard = builder.isInternalStandard;
        analyte = builder.analyte;
        injection = builder.injection;
        channel = builder.channel;
        unit = builder.unit;
        internalStandard = builder.internalStandard;
        exclude = builder.exclude;
        conc = builder.conc;
        area = builder.area;
        height = builder.height;
        isArea = builder.isArea;
        isConc = builder.isConc;
        dilution = builder.dilution;
        rt = builder.rt;
    }

    /** Starts a peak that stands in a file at a line, counted from 1; or at 0 where there are no lines. */
    public static Builder builder(String file, int line) {
        return new Builder(file, line);
    }

    /** Returns a builder that holds this peak's values. */
    public Builder toBuilder() {
        Builder builder = new Builder(file, line);
        builder.sample = sample;
        builder.sampleNamed = sampleNamed;
        builder.role = role;
        builder.isInternalStandard = isInternalStandard;
        builder.analyte = analyte;
        builder.injection = injection;
        builder.channel = channel;
        builder.unit = unit;
        builder.internalStandard = internalStandard;
        builder.exclude = exclude;
        builder.conc = conc;
        builder.area = area;
        builder.height = height;
        builder.isArea = isArea;
        builder.isConc = isConc;
        builder.dilution = dilution;
        builder.rt = rt;
        return builder;
    }

    /** Returns the name of the peak's file. */
    public String file() {
        return file;
    }

    /** Returns the peak's line in its file, or 0. */
    public int line() {
        return line;
    }

    /** Returns the file and line, as messages give them. */
    public String where() {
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
        return Double.isNaN(conc) ? Role.UNKNOWN : Role.STANDARD;
    }

    /** Returns whether this is the peak of an internal standard, which gets no result of its own. */
    public boolean isInternalStandard() {
        return isInternalStandard;
    }

    /** Returns the analyte's name; null for a peak that nobody has named. */
    public @Nullable String analyte() {
        return analyte;
    }

    /** Returns the injection's name, which peaks of one injection share and no other injection in the file has. */
    public @Nullable String injection() {
        return injection;
    }

    /** Returns the detector channel or transition, where an injection has several. */
    public @Nullable String channel() {
        return channel;
    }

    /** Returns the unit of the concentration. */
    public @Nullable String unit() {
        return unit;
    }

    /** Returns the name of this analyte's internal standard, where the file links one. */
    public @Nullable String internalStandard() {
        return internalStandard;
    }

    /** Returns why the row is to be left out; null if it is not. */
    public @Nullable String exclude() {
        return exclude;
    }

    /** Returns the amount added, or the nominal concentration of a standard or QC. */
    public @Nullable Double conc() {
        return boxed(conc);
    }

    /** Returns the area; null, never zero, if no peak was found. */
    public @Nullable Double area() {
        return boxed(area);
    }

    /** Returns the height; null if no peak was found. */
    public @Nullable Double height() {
        return boxed(height);
    }

    /** Returns the area of the internal standard in this injection. */
    public @Nullable Double isArea() {
        return boxed(isArea);
    }

    /** Returns the concentration of the internal standard. */
    public @Nullable Double isConc() {
        return boxed(isConc);
    }

    /** Returns the factor by which the sample was diluted; null counts as 1. */
    public @Nullable Double dilution() {
        return boxed(dilution);
    }

    /** Returns the retention time in minutes. */
    public @Nullable Double rt() {
        return boxed(rt);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Peak peak && values().equals(peak.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return "Peak" + values();
    }

    private List<@Nullable Object> values() {
        return Arrays.asList(
                file,
                line,
                sample,
                sampleNamed,
                role(),
                isInternalStandard,
                analyte,
                injection,
                channel,
                unit,
                internalStandard,
                exclude,
                conc,
                area,
                height,
                isArea,
                isConc,
                dilution,
                rt);
    }

    private static @Nullable Double boxed(double value) {
        return Double.isNaN(value) ? null : value;
    }

    private static String place(String file, int line) {
        return line > 0 ? file + ", line " + line : file;
    }

    /**
     * Collects a peak. Empty text counts as null. A number that cannot be right, such as NaN, a negative concentration
     * or a dilution of zero, throws a {@link QuantException} that names the file and line.
     */
    public static final class Builder {
        private final String file;
        private final int line;
        private String sample;
        private boolean sampleNamed;
        private @Nullable Role role;
        private boolean isInternalStandard;
        private @Nullable String analyte;
        private @Nullable String injection;
        private @Nullable String channel;
        private @Nullable String unit;
        private @Nullable String internalStandard;
        private @Nullable String exclude;
        private double conc = Double.NaN;
        private double area = Double.NaN;
        private double height = Double.NaN;
        private double isArea = Double.NaN;
        private double isConc = Double.NaN;
        private double dilution = Double.NaN;
        private double rt = Double.NaN;

        private Builder(String file, int line) {
            this.file = file;
            this.line = line;
            this.sample = file;
        }

        /** Names the sample. An empty name changes nothing. */
        public Builder sample(String name) {
            if (!name.isEmpty()) {
                sample = name;
                sampleNamed = true;
            }
            return this;
        }

        /** Names the sample after a file, for want of a name of its own. No LIMS is sent such a name. */
        public Builder sampleAfterFile(String name) {
            sample = name;
            sampleNamed = false;
            return this;
        }

        /** Sets {@link Peak#role}. */
        public Builder role(@Nullable Role value) {
            role = value;
            return this;
        }

        /** Sets {@link Peak#isInternalStandard}. */
        public Builder isInternalStandard(boolean value) {
            isInternalStandard = value;
            return this;
        }

        /** Sets {@link Peak#analyte}. */
        public Builder analyte(@Nullable String value) {
            analyte = orNull(value);
            return this;
        }

        /** Sets {@link Peak#injection}. */
        public Builder injection(@Nullable String value) {
            injection = orNull(value);
            return this;
        }

        /** Sets {@link Peak#channel}. */
        public Builder channel(@Nullable String value) {
            channel = orNull(value);
            return this;
        }

        /** Sets {@link Peak#unit}. */
        public Builder unit(@Nullable String value) {
            unit = orNull(value);
            return this;
        }

        /** Sets {@link Peak#internalStandard}. */
        public Builder internalStandard(@Nullable String value) {
            internalStandard = orNull(value);
            return this;
        }

        /** Sets {@link Peak#exclude}. */
        public Builder exclude(@Nullable String value) {
            exclude = orNull(value);
            return this;
        }

        /** Sets {@link Peak#conc}. */
        public Builder conc(@Nullable Double value) {
            conc = notNegative("the concentration or addition", value);
            return this;
        }

        /** Sets {@link Peak#area}. */
        public Builder area(@Nullable Double value) {
            area = inRange("area", value);
            return this;
        }

        /** Sets {@link Peak#height}. */
        public Builder height(@Nullable Double value) {
            height = inRange("height", value);
            return this;
        }

        /** Sets {@link Peak#isArea}. */
        public Builder isArea(@Nullable Double value) {
            isArea = inRange("is_area", value);
            return this;
        }

        /** Sets {@link Peak#isConc}. */
        public Builder isConc(@Nullable Double value) {
            isConc = positive("is_conc", value);
            return this;
        }

        /** Sets {@link Peak#dilution}. */
        public Builder dilution(@Nullable Double value) {
            dilution = positive("dilution", value);
            return this;
        }

        /** Sets {@link Peak#rt}. */
        public Builder rt(@Nullable Double value) {
            rt = inRange("rt", value);
            return this;
        }

        /** Returns the peak. */
        public Peak build() {
            return new Peak(this);
        }

        private static @Nullable String orNull(@Nullable String text) {
            return text == null || text.isEmpty() ? null : text;
        }

        private double positive(String what, @Nullable Double value) {
            if (value != null && value <= 0) {
                throw refusal(what, value, "Write a number above zero, or leave it empty");
            }
            return inRange(what, value);
        }

        private double notNegative(String what, @Nullable Double value) {
            if (value != null && value < 0) {
                throw refusal(what, value, "It cannot be negative: write zero or more");
            }
            return inRange(what, value);
        }

        /** Keeps numbers where their fourth powers, which a weighted parabola needs, neither overflow nor vanish. */
        private double inRange(String what, @Nullable Double value) {
            if (value == null) {
                return Double.NaN;
            }
            if (value == 0) {
                return 0;
            }
            if (!(Math.abs(value) >= SMALLEST && Math.abs(value) <= LARGEST)) {
                throw refusal(what, value, "Write zero, or a number whose size is between 1e-30 and 1e30");
            }
            return value;
        }

        private QuantException refusal(String what, double value, String remedy) {
            return QuantException.input(
                    place(file, line), what + " is " + Double.toString(value).replaceFirst("\\.0$", ""), remedy);
        }
    }
}
