package org.quantlims.core.internal.addition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Matrix;
import org.quantlims.api.result.Summary;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.sequence.InjectionVolumes;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.summary.SampleStatistics;
import org.quantlims.stats.Moments;
import org.quantlims.stats.Student;
import org.quantlims.stats.WelchSatterthwaite;

/**
 * Smirnov's recovery matrix, of each injection i against each standard in solvent j:
 *
 * <pre>z_ij = S_i·C′_j / ((x̄ + C_i)·S′_j)</pre>
 *
 * The responses are raw, since an internal standard would cancel the loss that is being measured.
 */
final class RecoveryMatrix {
    private final Estimates estimates;
    private final List<Measurement> standards;
    private final double[] raw;
    /** x̄ + Cᵢ. */
    private final double[] total;
    /** C′ⱼ/S′ⱼ. */
    private final double[] perResponse;

    private RecoveryMatrix(Estimates estimates, List<Measurement> standards, AnalyteMethod method) {
        this.estimates = estimates;
        this.standards = standards;
        Series series = estimates.series;
        raw = series.vials.stream()
                .mapToDouble(vial -> vial.raw() / InjectionVolumes.leftInRaw(vial.rows(), method))
                .toArray();
        total = Arrays.stream(series.added)
                .map(added -> estimates.pairwise.value() + added)
                .toArray();
        perResponse = standards.stream()
                .mapToDouble(row -> row.conc() / row.raw() * InjectionVolumes.leftInRaw(List.of(row), method))
                .toArray();
    }

    /** Returns the matrix, or null if there are no standards or a portion seems to hold nothing. */
    static @Nullable RecoveryMatrix of(Estimates estimates, List<Measurement> standards, AnalyteMethod method) {
        return standards.isEmpty() || estimates.pairwise.value() + estimates.series.added[0] <= 0
                ? null
                : new RecoveryMatrix(estimates, standards, method);
    }

    private double[] values() {
        double[] values = new double[Math.multiplyExact(raw.length, perResponse.length)];
        Arrays.setAll(
                values,
                k -> raw[k / perResponse.length] / total[k / perResponse.length] * perResponse[k % perResponse.length]);
        return values;
    }

    private double[] rowMeans() {
        double mean = Moments.of(perResponse).mean();
        return IntStream.range(0, raw.length)
                .mapToDouble(i -> raw[i] / total[i] * mean)
                .toArray();
    }

    Addition.Recovery recovery(AnalyteMethod method) {
        Summary summary = new SampleStatistics(values(), method).summary();
        return new Addition.Recovery(
                summary, new SampleStatistics(rowMeans(), method).summary(), interval(summary.mean(), method));
    }

    /**
     * z̄ is close to A·B, with A the mean of Sᵢ/(x̄ + Cᵢ) and B that of C′ⱼ/S′ⱼ. Their relative variances add, with
     * Welch–Satterthwaite degrees of freedom.
     */
    private @Nullable Interval interval(double mean, AnalyteMethod method) {
        // Shared noise is that of the ratios to an internal standard, and says nothing of the raw responses.
        boolean known = estimates.series.responses.internal() ? raw.length > 2 : estimates.line.hasNoise();
        if (!known || perResponse.length < 2) {
            return null;
        }
        Moments b = Moments.of(perResponse);
        WelchSatterthwaite relative = relativeA(method).plus(b.sd() / Math.sqrt(b.count()) / b.mean(), b.count() - 1);
        double half = Student.twoSided(method.confidence(), relative.degreesOfFreedom()) * relative.sd() * mean;
        return new Interval(mean - half, mean + half);
    }

    /** Each response enters A directly and through x̄. With an internal standard those are two independent sources. */
    private WelchSatterthwaite relativeA(AnalyteMethod method) {
        int n = raw.length;
        double a = 0;
        double byMean = 0;
        for (int i = 0; i < n; i++) {
            a += raw[i] / total[i] / n;
            byMean -= raw[i] / (total[i] * total[i]) / n;
        }
        double[] direct = new double[n];
        double[] both = new double[n];
        for (int i = 0; i < n; i++) {
            direct[i] = 1 / total[i] / n;
            both[i] = direct[i] + byMean * estimates.gradient[i];
        }
        if (!estimates.series.responses.internal()) {
            return WelchSatterthwaite.EMPTY.plus(
                    estimates.line.propagate(both) / a, estimates.line.degreesOfFreedom(both));
        }
        AdditionLine rawLine =
                Objects.requireNonNull(AdditionLine.fit(estimates.series.added, raw, AdditionKeys.ownNoise(method)));
        double ofRaw = rawLine.propagate(direct) / a;
        double throughMean = Math.abs(byMean) * estimates.line.propagate(estimates.gradient) / a;
        return estimates.line.shared == null
                ? WelchSatterthwaite.EMPTY.plus(Math.hypot(ofRaw, throughMean), n - 2)
                : WelchSatterthwaite.EMPTY
                        .plus(ofRaw, n - 2)
                        .plus(throughMean, estimates.line.degreesOfFreedom(estimates.gradient));
    }

    Matrix toMatrix(AnalyteMethod method) {
        double[] values = values();
        BitSet excluded = new SampleStatistics(values, method).excluded();
        int m = perResponse.length;
        return new Matrix(
                Arrays.stream(estimates.series.added).boxed().toList(),
                standards.stream().map(Measurement::conc).toList(),
                IntStream.range(0, values.length)
                        .mapToObj(k -> new Matrix.Cell(k / m, k % m, values[k], excluded.get(k)))
                        .toList(),
                Arrays.stream(rowMeans()).boxed().toList());
    }
}
