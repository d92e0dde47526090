package org.quantlims.core.internal.outcome;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Units;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.ContentUnit;
import org.quantlims.core.internal.sequence.UnitSize;

/**
 * From the standards' unit to {@code resultUnit}. For a unit per mass or volume of sample,
 *
 * <pre>result = concentration · extract_volume / sample_amount</pre>
 */
record UnitConversion(
        String from,
        String to,
        UnitSize of,
        UnitSize per,
        UnitSize wantedOf,
        UnitSize wantedPer,
        double molarMass,
        @Nullable ContentConversion content) {
    /** Returns the conversion that the method asks for, if it changes anything. One that cannot be made is an error. */
    static @Nullable UnitConversion ifNeeded(@Nullable String from, AnalyteMethod method, Peak peak) {
        String to = method.find(AmountKeys.RESULT_UNIT);
        if (to == null || (from != null && Units.same(from, to) && peak.number(Column.EXTRACT_VOLUME) == null)) {
            return null;
        }
        if (from == null) {
            throw QuantException.input(peak.place(), Text.of("convert.noUnit", QuantException.quote(to)));
        }
        List<UnitSize> given = parts(from, from, to);
        ContentUnit content = ContentUnit.of(method);
        List<UnitSize> wanted = parts(content == null ? to : ContentUnit.BASE, from, to);
        Double molarMass = method.find(AmountKeys.MOLAR_MASS);
        if (given.get(0).kind() != wanted.get(0).kind() && molarMass == null) {
            throw refusal("convert.noMolarMass", from, to);
        }
        return new UnitConversion(
                from,
                to,
                given.get(0),
                given.get(1),
                wanted.get(0),
                wanted.get(1),
                molarMass == null ? 1 : molarMass,
                content == null ? null : new ContentConversion(content, method));
    }

    private static List<UnitSize> parts(String unit, String from, String to) {
        String[] halves = Units.canonical(unit).split("/", -1);
        UnitSize of = UnitSize.of(halves[0]);
        UnitSize per = halves.length == 2 ? UnitSize.of(halves[1]) : null;
        if (of == null || per == null || of.kind() == UnitSize.Kind.VOLUME || per.kind() == UnitSize.Kind.AMOUNT) {
            throw refusal("convert.unknown", from, to);
        }
        return List.of(of, per);
    }

    /**
     * Returns whether the row's sample amount is applied. A mass of sample has no other way into a volume of extract; a
     * volume of sample is applied where the row says what it was made into.
     */
    boolean usesSampleAmount(Peak peak) {
        return per.kind() != wantedPer.kind() || peak.number(Column.EXTRACT_VOLUME) != null;
    }

    /** Returns the factor for a row; NaN if it lacks a column that is needed. */
    double factor(Peak peak) {
        double analyte = of.size() / wantedOf.size();
        if (of.kind() != wantedOf.kind()) {
            analyte = of.kind() == UnitSize.Kind.MASS ? analyte / molarMass : analyte * molarMass;
        }
        double plain = analyte * wantedPer.size() / per.size() * (content == null ? 1 : content.factor(peak));
        return usesSampleAmount(peak)
                ? plain
                        * size(peak, Column.EXTRACT_VOLUME, per.kind())
                        / size(peak, Column.SAMPLE_AMOUNT, wantedPer.kind())
                : plain;
    }

    private double size(Peak peak, Column column, UnitSize.Kind needed) {
        Double number = peak.number(column);
        if (number == null) {
            return Double.NaN;
        }
        UnitSize unit = UnitSize.of(peak.units().get(column));
        if (unit == null || unit.kind() != needed) {
            throw QuantException.input(
                    peak.place(),
                    Text.of(
                            "convert.column." + needed,
                            column.key(),
                            QuantException.quote(from),
                            QuantException.quote(to)));
        }
        return number * unit.size();
    }

    private static QuantException refusal(String key, String from, String to) {
        return QuantException.input("resultUnit", Text.of(key, QuantException.quote(from), QuantException.quote(to)));
    }
}
