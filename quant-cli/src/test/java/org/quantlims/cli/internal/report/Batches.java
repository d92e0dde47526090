package org.quantlims.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.cli.internal.Cli;

/** Simulated batches for the tests of what people read. */
final class Batches {
    static final String HEADER = "sample,analyte,role,conc,area,dilution,unit\n";

    private static final double[] NOISE = {1.004, 0.993, 1.009, 0.996, 1.002, 0.995};

    private Batches() {}

    /** Returns a series of six additions to a portion that holds 40 times the scale. */
    static String series(String sample, String analyte, double scale, double dilution) {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < NOISE.length; i++) {
            rows.append(row(sample, analyte, "addition", 20 * i * scale, 100 * (40 + 20 * i) * NOISE[i], dilution));
        }
        return rows.toString();
    }

    /** Returns a series that does not respond to the additions, and so fails. */
    static String flat(String sample, String analyte) {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < NOISE.length; i++) {
            rows.append(row(sample, analyte, "addition", 20.0 * i, 4000 * NOISE[i], 1));
        }
        return rows.toString();
    }

    /** Returns six standards from 20 to 120 times the scale, with a response of about 110 for each unit of scale. */
    static String standards(String analyte, double scale) {
        StringBuilder rows = new StringBuilder();
        for (int i = 1; i <= NOISE.length; i++) {
            rows.append(row("STD-" + i, analyte, "standard", 20 * i * scale, 110 * 20 * i * NOISE[i - 1], 1));
        }
        return rows.toString();
    }

    static String row(String sample, String analyte, String role, Double conc, double area, double dilution) {
        return Stream.of(sample, analyte, role, conc == null ? "" : conc, area, dilution, "ng/mL")
                .map(cell -> '"' + cell.toString().replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\n"));
    }

    static Path file(Path folder, String... rows) throws IOException {
        return Files.writeString(folder.resolve("batch.csv"), HEADER + String.join("", rows));
    }

    /** Runs a command line into a new folder and returns its report. */
    static Path report(Path folder, Object... args) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Cli run = Cli.run(
                Stream.concat(Stream.of("run", "--out", out), Stream.of(args)).toArray());
        assertThat(run.exit()).as(run.err()).isLessThan(2);
        return out.resolve("report.html");
    }
}
