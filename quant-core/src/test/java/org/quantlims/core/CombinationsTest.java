package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.core.internal.engine.Checks;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.json.RecordWriter;

/** What must hold whichever keys and columns meet, on simulated batches with a known truth. */
class CombinationsTest {
    private static final int BATCHES = Integer.getInteger("quant.batches", 300);

    private static RunResult run(List<Peak> peaks, Map<String, Object> keys) {
        Method method = Method.defaults();
        for (Map.Entry<String, Object> key : keys.entrySet()) {
            method = method.with(key.getKey(), key.getValue());
        }
        return Rows.QUANT.run(Batch.builder().build().withPeaks(peaks), method);
    }

    @Test
    void whatIsOkIsTrueAndACleanBatchIsOk() {
        List<String> wrong = new ArrayList<>();
        List<String> alarms = new ArrayList<>();
        int clean = 0;
        int intervals = 0;
        int held = 0;
        for (int seed = 0; seed < BATCHES; seed++) {
            RandomBatch batch = new RandomBatch(seed);
            List<Result> results = run(batch.peaks, batch.keys).results();
            for (Result result : results) {
                double truth = batch.truth.get(List.of(result.sample(), result.analyte()));
                String name =
                        seed + " " + batch + " " + result.sample() + " " + result.analyte() + " " + result.technique();
                if (result.status() == Status.OK && !isTrue(result, truth, results)) {
                    wrong.add(name + ": " + result.reported() + " for " + truth);
                }
                if (batch.fault == RandomBatch.Fault.NONE
                        && result.technique() != Result.Technique.SUM
                        && result.technique() != Result.Technique.RATIO) {
                    clean++;
                    result.flags().stream()
                            .filter(CombinationsTest::isAlarm)
                            .findFirst()
                            .ifPresent(flag -> alarms.add(flag.code() + " " + name));
                    intervals += result.interval() == null ? 0 : 1;
                    held += holds(result, truth) ? 1 : 0;
                }
            }
        }

        assertThat(wrong).isEmpty();
        assertThat(alarms).hasSizeLessThan(clean / 50);
        assertThat(100.0 * held / intervals).isGreaterThan(93);
    }

    /** A sample above the range, below the span of a single level, or diluted to below the range is rightly flagged. */
    private static boolean isAlarm(Flag flag) {
        return flag.severity() != Flag.Severity.NOTE
                && !Set.of("ABOVE_RANGE", "BELOW_RANGE", "REANALYSE").contains(flag.code());
    }

    /** A sum leaves out a part that is below its limit, so it may lack that much. */
    private static boolean isTrue(Result result, double truth, List<Result> all) {
        boolean lacksPart = (result.technique() == Result.Technique.SUM || result.technique() == Result.Technique.RATIO)
                && all.stream()
                        .anyMatch(other -> other.sample().equals(result.sample())
                                && Rows.codes(other.flags()).contains("PART_COUNTS_AS_ZERO"));
        if (result.qualifier() != null) {
            return result.qualifier() == Result.Qualifier.BELOW
                    ? truth < 1.05 * result.limit()
                    : truth > 0.95 * result.limit();
        }
        return lacksPart || holds(result, truth) || Math.abs(result.value() / truth - 1) < 0.12;
    }

    @Test
    void theOrderOfTimedRowsChangesNothing() {
        for (int seed = 0; seed < BATCHES / 4; seed++) {
            RandomBatch batch = new RandomBatch(seed);
            List<String> before = verdicts(run(batch.peaks, batch.keys));
            Collections.shuffle(batch.peaks, new Random(seed));
            assertThat(verdicts(run(batch.peaks, batch.keys)))
                    .as("%d %s", seed, batch)
                    .isEqualTo(before);
        }
    }

    private static List<String> verdicts(RunResult run) {
        return run.results().stream()
                .map(result -> result.sample() + " " + result.analyte() + " " + result.reported() + " "
                        + new TreeSet<>(Rows.codes(result.flags())))
                .sorted()
                .toList();
    }

    @Test
    void aDamagedBatchWithAnyCheckOffIsComputedOrRefusedAndItsRecordVerifies(@TempDir Path folder) throws IOException {
        List<String> codes = Checks.BUILT_IN.stream()
                .flatMap(check -> check.findings().stream())
                .map(Finding::code)
                .distinct()
                .toList();
        int computed = 0;
        for (int seed = 0; seed < BATCHES; seed++) {
            RandomBatch batch = new RandomBatch(seed);
            String code = codes.get(seed % codes.size());
            batch.keys.put("checks.disable", List.of(code));
            damage(batch, new Random(new SplittableRandom(-seed).nextLong()));
            RunResult run;
            try {
                run = run(batch.peaks, batch.keys);
            } catch (QuantException refused) {

                continue;
            }
            computed++;
            assertThat(run.results())
                    .as("%d %s", seed, batch)
                    .allSatisfy(result -> assertThat(Rows.codes(result.flags())).doesNotContain(code));
            if (seed % 3 == 0) {
                Path record = folder.resolve("result.json");
                try (OutputStream out = Files.newOutputStream(record)) {
                    new RecordWriter().write(run, out);
                }
                List<String> differences = new ArrayList<>();
                Rows.QUANT.verify(RunRecord.open(record), differences::add);
                assertThat(differences).as("%d %s", seed, batch).isEmpty();
            }
        }
        assertThat(computed).isGreaterThan(BATCHES / 2);
    }

    /** Empties, excludes or inflates cells of one role, and sometimes takes a key away. */
    private static void damage(RandomBatch batch, Random random) {
        List<Column> columns = List.of(
                Column.AREA,
                Column.HEIGHT,
                Column.IS_AREA,
                Column.IS_CONC,
                Column.CONC,
                Column.UNIT,
                Column.BATCH,
                Column.INJECTION_VOLUME,
                Column.ACQUIRED,
                Column.EXCLUDE);
        for (int round = random.nextInt(4); round > 0; round--) {
            Role role = batch.peaks.get(random.nextInt(batch.peaks.size())).role();
            Column column = columns.get(random.nextInt(columns.size()));
            double share = random.nextBoolean() ? 1 : random.nextDouble();
            double times = List.of(Double.NaN, Double.NaN, 1e-3, 30.0, column.kind() == Column.Kind.POSITIVE ? 2 : 0.0)
                    .get(random.nextInt(5));
            batch.peaks.replaceAll(peak -> {
                Object value = column.isNumeric() && peak.number(column) != null && !Double.isNaN(times)
                        ? (Object) (times * peak.number(column))
                        : null;
                return peak.role() == role && random.nextDouble() < share
                        ? peak.toBuilder()
                                .set(column, column == Column.EXCLUDE ? "spilt" : value)
                                .build()
                        : peak;
            });
        }
        if (random.nextBoolean()) {
            List<String> keys = batch.keys.keySet().stream()
                    .filter(key -> !key.equals("checks.disable"))
                    .toList();
            batch.keys.remove(keys.get(random.nextInt(keys.size())));
        }
    }

    private static boolean holds(Result result, double truth) {
        return result.interval() != null
                && result.interval().low() <= truth
                && truth <= result.interval().high();
    }
}
