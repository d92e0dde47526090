package org.quantlims.core.internal.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.Suitability;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.method.SuitabilityKeys;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.stats.Moments;

/** The worst figures of the standards' injections, against the method's limits. Blanks and excluded rows do not count. */
public final class SystemSuitability {
    private final List<Measurement> standards;
    private final AnalyteMethod method;
    private final List<Figure> figures;

    /** What is judged. Its name is that of its key, and of its column. */
    public enum Kind {
        RSD,
        TAILING,
        PLATES,
        RESOLUTION;

        public String key() {
            return Key.spelling(this);
        }

        private boolean hasUpperLimit() {
            return this == RSD || this == TAILING;
        }
    }

    /**
     * The worst figure of one kind.
     *
     * @param worst null if no injection gives one
     * @param rows the injections that give it
     * @param lacking the injections that should have given a figure, and do not
     */
    public record Figure(
            Kind kind,
            @Nullable Double limit,
            @Nullable Double worst,
            List<Measurement> rows,
            List<Measurement> lacking) {
        public boolean failed() {
            return limit != null
                    && worst != null
                    && (kind.hasUpperLimit() ? Threshold.over(worst, limit) : Threshold.under(worst, limit));
        }

        public boolean incomplete() {
            return limit != null && (worst == null || !lacking.isEmpty());
        }
    }

    /** Takes the rows of an analyte's standards. */
    public SystemSuitability(List<Measurement> rows, AnalyteMethod method) {
        this.standards = rows.stream()
                .filter(row -> !row.isExcluded() && row.conc() != 0)
                .toList();
        this.method = method;
        figures = List.of(
                repeatability(),
                ofEachInjection(Kind.TAILING, Column.TAILING, SuitabilityKeys.TAILING),
                ofEachInjection(Kind.PLATES, Column.PLATES, SuitabilityKeys.PLATES),
                ofEachInjection(Kind.RESOLUTION, Column.RESOLUTION, SuitabilityKeys.RESOLUTION));
    }

    public List<Figure> figures() {
        return figures;
    }

    /** RSD = 100·s/mean of the responses, over the internal standard's if there is one. */
    private Figure repeatability() {
        ResponseScale responses = ResponseScale.of(standards);
        Map<Object, List<Measurement>> solutions = standards.stream()
                .filter(row -> responses.defectOfKnown(row) == null)
                .collect(Collectors.groupingBy(SystemSuitability::solution, LinkedHashMap::new, Collectors.toList()));
        Double worst = null;
        List<Measurement> ofWorst = List.of();
        for (List<Measurement> injections : solutions.values()) {
            Moments moments = Moments.of(
                    injections.stream().mapToDouble(responses::response).toArray());
            if (moments.count() > 1 && moments.mean() > 0) {
                double rsd = 100 * moments.sd() / moments.mean();
                if (worst == null || rsd > worst) {
                    worst = rsd;
                    ofWorst = injections;
                }
            }
        }
        return new Figure(Kind.RSD, method.find(SuitabilityKeys.RSD), worst, ofWorst, List.of());
    }

    /** Labs number the injections of one solution, so names tell solutions apart only together with {@code prep}. */
    private static Object solution(Measurement row) {
        String prep = row.peak().text(Column.PREP);
        return Arrays.asList(
                Plates.of(row),
                row.conc(),
                row.peak().isConc(),
                prep,
                prep == null ? null : row.peak().sample());
    }

    /** Data systems write 0 for a figure that they did not compute, such as the first peak's resolution. */
    private Figure ofEachInjection(Kind kind, Column column, Key<Double> limit) {
        ToDoubleFunction<Measurement> figure =
                row -> Objects.requireNonNullElse(row.peak().number(column), 0.0);
        Comparator<Measurement> rising = Comparator.comparingDouble(figure);
        Optional<Measurement> worst = standards.stream()
                .filter(row -> figure.applyAsDouble(row) > 0)
                .max(kind.hasUpperLimit() ? rising : rising.reversed());
        return new Figure(
                kind,
                method.find(limit),
                worst.map(figure::applyAsDouble).orElse(null),
                worst.stream().toList(),
                standards.stream().filter(row -> figure.applyAsDouble(row) <= 0).toList());
    }

    Suitability toSuitability() {
        Figure rsd = figures.get(0);
        Figure tailing = figures.get(1);
        Figure plates = figures.get(2);
        Figure resolution = figures.get(3);
        return new Suitability(
                rsd.worst,
                rsd.rows.isEmpty() ? null : rsd.rows.size(),
                tailing.worst,
                plates.worst,
                resolution.worst,
                rsd.limit,
                tailing.limit,
                plates.limit,
                resolution.limit,
                names(Figure::failed),
                names(Figure::incomplete));
    }

    private List<String> names(Predicate<Figure> wanted) {
        return figures.stream().filter(wanted).map(figure -> figure.kind.key()).toList();
    }
}
