package org.quantlims.io.internal.write.table;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Control;
import org.quantlims.api.result.Suitability;
import org.quantlims.io.internal.write.words.Figures;
import org.quantlims.io.internal.write.words.Words;

/** The controls with the lab's own limits, and the figures of system suitability, each with its limits. */
public final class ControlTables {
    private ControlTables() {}

    /** A row of a table that spans all the curves of a run. */
    public record OfCurve<T>(Calibration curve, T item) {}

    /**
     * One figure of system suitability.
     *
     * @param injections how many injections give the figure, if it is an RSD
     * @param verdict {@code passed}, {@code failed} or {@code incomplete}; null with no limit
     */
    public record Figure(
            String name,
            @Nullable Double worst,
            @Nullable Integer injections,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable String verdict) {}

    public static TableDefinition<Control> controls(Words words) {
        Figures figures = words.figures();
        return new TableDefinition<Control>()
                .text("sample", words.say("sample"), Control::sample)
                .value("control", Control::name)
                .text("lot", words.say("controls.lot"), Control::lot)
                .number("mean", words.say("controls.mean"), Control::mean, figures::given)
                .number("sd", words.say("sd"), Control::sd, figures::given)
                .number("found", words.say("check.found"), Control::found, figures::of)
                .number("z", "z", Control::z, z -> figures.decimals(z, 2));
    }

    public static TableDefinition<Figure> suitability(Words words) {
        return new TableDefinition<Figure>()
                .value("figure", Figure::name)
                .shownAsText(
                        "",
                        row -> words.say("suitability." + row.name)
                                + (row.injections == null ? "" : " (n = " + row.injections + ")"))
                .value("worst", Figure::worst)
                .shownAsNumber(
                        words.say("suitability.worst"),
                        row -> row.worst == null || row.injections != null
                                ? words.figures().of(row.worst)
                                : words.figures().given(row.worst))
                .value("injections", Figure::injections)
                .value("min", Figure::min)
                .value("max", Figure::max)
                .forPeople("limit")
                .shownAsNumber(words.say("suitability.limit"), row -> limit(row, words))
                .value("verdict", Figure::verdict)
                .shownAsText(
                        words.say("test.verdict"),
                        row -> row.verdict == null ? "" : words.say("suitability." + row.verdict));
    }

    private static String limit(Figure row, Words words) {
        if (row.max != null) {
            return "≤ " + words.figures().given(row.max);
        }
        return row.min == null ? Figures.NONE : "≥ " + words.figures().given(row.min);
    }

    /** Returns the figures of a curve that have a value or a limit. */
    public static List<Figure> figures(Calibration curve) {
        Suitability all = curve.suitability();
        if (all == null) {
            return List.of();
        }
        return Stream.of(
                        new Figure(
                                "rsd",
                                all.rsd(),
                                all.injections(),
                                null,
                                all.maxRsd(),
                                verdict("rsd", all.maxRsd(), all)),
                        new Figure(
                                "tailing",
                                all.tailing(),
                                null,
                                null,
                                all.maxTailing(),
                                verdict("tailing", all.maxTailing(), all)),
                        new Figure(
                                "plates",
                                all.plates(),
                                null,
                                all.minPlates(),
                                null,
                                verdict("plates", all.minPlates(), all)),
                        new Figure(
                                "resolution",
                                all.resolution(),
                                null,
                                all.minResolution(),
                                null,
                                verdict("resolution", all.minResolution(), all)))
                .filter(row -> row.worst != null || row.verdict != null)
                .toList();
    }

    private static @Nullable String verdict(String name, @Nullable Double limit, Suitability all) {
        if (limit == null) {
            return null;
        }
        if (all.failed().contains(name)) {
            return "failed";
        }
        return all.incomplete().contains(name) ? "incomplete" : "passed";
    }

    /** Returns a table with each row's curve in front. */
    public static <T> TableDefinition<OfCurve<T>> withCurve(TableDefinition<T> table) {
        return new TableDefinition<OfCurve<T>>()
                .value("analyte", row -> row.curve().analyte())
                .value("batch", row -> row.curve().batch())
                .include(table, OfCurve::item);
    }

    public static <T> List<OfCurve<T>> ofAll(List<Calibration> curves, Function<Calibration, List<T>> items) {
        return curves.stream()
                .flatMap(curve -> items.apply(curve).stream().map(item -> new OfCurve<>(curve, item)))
                .toList();
    }
}
