package org.quantlims.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.source.Source;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.io.internal.write.csv.CsvWriter;

/** The loops that a large batch spends its time in, once warm. Its name keeps it out of an ordinary test run. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 8, time = 1)
public class HotLoopsBenchmark {
    private final Quant quant = Quant.create();
    private final Method method = Method.defaults();
    private final Source table = additions(1000, 10);
    private final Batch manySeries = quant.read(table);
    private final Batch longSeries = quant.read(additions(1, 1000));
    private final RunResult results = quant.run(manySeries, method);

    private static Source additions(int samples, int injections) {
        Random noise = new Random(1);
        StringBuilder text = new StringBuilder("sample,added,area\n");
        for (int row = 0; row < samples * injections; row++) {
            double added = 300.0 * (row % injections) / injections;
            double area = 1000 * (100 + added) * (1 + 0.02 * noise.nextGaussian());
            text.append(String.format(Locale.ROOT, "s%d,%.1f,%.2f%n", row / injections, added, area));
        }
        return Source.of("simulated.csv", text.toString().getBytes(StandardCharsets.UTF_8));
    }

    @Benchmark
    public Batch read10000Rows() {
        return quant.read(table);
    }

    @Benchmark
    public RunResult quantify1000Series() {
        return quant.run(manySeries, method);
    }

    @Benchmark
    public RunResult quantify499500Pairs() {
        return quant.run(longSeries, method);
    }

    @Benchmark
    public void write1000Results() throws IOException {
        new CsvWriter().write(results, OutputStream.nullOutputStream());
    }

    @Test
    void measure() throws RunnerException {
        Collection<org.openjdk.jmh.results.RunResult> loops = new Runner(new OptionsBuilder()
                        .include(getClass().getName())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run();
        assertThat(loops).hasSize(4);
        loops.forEach(
                loop -> System.out.printf("%-20s %s%n", loop.getPrimaryResult().getLabel(), loop.getPrimaryResult()));
    }
}
