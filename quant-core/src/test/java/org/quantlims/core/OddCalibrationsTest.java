package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

/** Random batches with every kind of gap, under every way to calibrate. */
class OddCalibrationsTest {
    private static final int BATCHES = 280;
    private static final List<Map<String, Object>> WAYS = List.of(
            Map.of("acceptance", "m10"),
            Map.of("acceptance", "m10", "weight", "1/x2", "model", "quadratic"),
            Map.of("acceptance", "m10", "matrix", "authentic", "weight", "1/x"),
            Map.of("matrix", "authentic", "weight", "1/x2"),
            Map.of("model", "single-level"),
            Map.of("model", "ratio"),
            Map.of("model", "origin"));

    private final Random random = new Random(15);

    @Test
    void noneCrashesAndTheRecordedMethodGivesTheSameResults() {
        Set<Status> seen = EnumSet.noneOf(Status.class);
        for (int i = 0; i < BATCHES; i++) {
            Map<String, Object> way = WAYS.get(i % WAYS.size());
            Rows rows = batch(way);
            RunResult run = rows.run(keys(way));
            RunResult again = rows.run(run.provenance().method().entrySet().stream()
                    .flatMap(key -> Stream.of(key.getKey(), key.getValue()))
                    .toArray());
            assertThat(again.results()).as("batch " + i).isEqualTo(run.results());
            for (Result result : run.results()) {
                seen.add(result.status());
                assertThat(result.reported() == null).as("batch " + i).isEqualTo(result.status() == Status.FAILED);
                assertThat(Stream.of(result.value(), result.limit()).filter(Objects::nonNull))
                        .as("batch " + i)
                        .allMatch(number -> number > 0 && Double.isFinite(number));
            }
        }
        assertThat(seen).hasSize(3);
    }

    private Object[] keys(Map<String, Object> way) {
        List<Object> keys = new ArrayList<>(
                List.of("calibration", way, "replicates", random.nextBoolean() ? "independent" : "reinjected"));
        if (!way.containsValue("single-level") && random.nextBoolean()) {
            keys.addAll(List.of("limits.report", "blanks"));
        }
        if (!way.containsValue("authentic") && random.nextInt(4) == 0) {
            keys.addAll(List.of("blanks", "subtract"));
        }
        if (!way.containsValue("authentic") && !way.containsValue("ratio")) {
            keys.addAll(List.of("analytes.b.calibration", Map.of("curveOf", "a", "responseFactor", 0.7)));
        }
        return keys.toArray();
    }

    private Rows batch(Map<String, Object> way) {
        Rows rows = new Rows();
        double[] levels = way.containsValue("single-level")
                ? new double[] {0, 50}
                : new double[] {0, 1, 2, 5, 10, 20, 50, 100, 200};
        double pool = way.containsValue("authentic") ? random.nextInt(3) * 10 : 0;
        int oneIn = 3 << random.nextInt(6);
        for (int plate = random.nextInt(2); plate < 2; plate++) {
            for (String analyte : List.of("a", "b")) {
                rows.analyte(analyte);
                for (int repeat = random.nextInt(3); repeat < 3; repeat++) {
                    for (double level : levels) {
                        add(rows, Role.STANDARD, level, pool + level, plate, oneIn);
                    }
                    for (double level : new double[] {3, 45, 90}) {
                        add(rows, Role.QC, level, pool + level, plate, oneIn);
                    }
                    add(rows, Role.BLANK, null, 0.05, plate, oneIn);
                    add(rows, Role.UNKNOWN, null, 50, plate, oneIn);
                }
            }
        }
        return rows.unknown("last", 300 * random.nextDouble())
                .last(peak -> peak.isArea(1.0).isConc(1.0).set(Column.BATCH, "1"));
    }

    private void add(Rows rows, Role role, Double nominal, double truth, int plate, int oneIn) {
        rows.add(role, role.key(), nominal, truth * (1 + 0.03 * random.nextGaussian()))
                .last(peak -> peak.isArea(1.0).isConc(1.0).set(Column.BATCH, "" + plate));
        List<UnaryOperator<Peak.Builder>> faults = List.of(
                peak -> peak.area(null),
                peak -> peak.area(0.0),
                peak -> peak.area(2 * truth),
                peak -> peak.conc(null),
                peak -> peak.isArea(null),
                peak -> peak.isConc(2.0),
                peak -> peak.exclude("off"),
                peak -> peak.dilution(10.0),
                peak -> peak.set(Column.BATCH, null),
                peak -> peak.set(Column.PREP, "A"),
                peak -> peak.set(Column.EXPERIMENT, "lot 2"));
        if (random.nextInt(oneIn) == 0) {
            rows.last(faults.get(random.nextInt(faults.size())));
        }
    }
}
