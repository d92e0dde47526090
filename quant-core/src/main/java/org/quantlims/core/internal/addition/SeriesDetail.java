package org.quantlims.core.internal.addition;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.AdditionDetail;
import org.quantlims.api.result.Band;
import org.quantlims.api.result.Distribution;
import org.quantlims.api.result.Matrix;
import org.quantlims.api.result.Point;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.summary.ConfidenceBand;
import org.quantlims.core.internal.summary.SampleStatistics;
import org.quantlims.stats.Student;

/**
 * The matrices and points of a series, computed when a writer asks.
 *
 * @param all the series with any suspect injection
 * @param suspect that injection's place in it, or -1
 */
record SeriesDetail(
        Series all,
        int suspect,
        Estimates estimates,
        @Nullable RecoveryMatrix recovery,
        AnalyteMethod method) implements AdditionDetail {
    @Override
    public List<Point> injections() {
        return IntStream.range(0, all.size())
                .mapToObj(i -> new Point(all.added[i], all.response[i], i == suspect))
                .toList();
    }

    @Override
    public List<Band> line() {
        AdditionLine line = estimates.line;
        return ConfidenceBand.of(
                line.fit,
                Math.min(0, -estimates.regression.value()),
                all.largestAddition(),
                1,
                at -> line.hasNoise()
                        ? Student.twoSided(method.confidence(), line.degreesOfFreedomAt(line.fit, at))
                                * line.sdAt(line.fit, at)
                        : 0);
    }

    @Override
    public Matrix pairs() {
        PairMatrix pairs = new PairMatrix(estimates.series);
        return pairs.toMatrix(new SampleStatistics(pairs.values(), method).excluded());
    }

    @Override
    public @Nullable Distribution pairDistribution() {
        return new SampleStatistics(new PairMatrix(estimates.series).values(), method).distribution();
    }

    @Override
    public @Nullable Matrix recoveries() {
        return recovery == null ? null : recovery.toMatrix(method);
    }
}
