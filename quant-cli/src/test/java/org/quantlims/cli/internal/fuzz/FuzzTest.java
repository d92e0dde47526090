package org.quantlims.cli.internal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.RunResult;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.service.ServiceConfig;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.core.RunRecord;
import org.quantlims.core.Validator;
import org.quantlims.io.ValidationWriters;

/**
 * A damaged table, sheet, method, configuration, record or HL7 answer gives a result or a clear error: never another
 * exception, a hang or a flood of memory. {@code -Dquant.fuzz=N} tries N of each, and {@code -Dquant.fuzz.seed} others.
 */
class FuzzTest {
    private static final int MUTANTS = Integer.getInteger("quant.fuzz", 200);
    private static final long SEED = Long.getLong("quant.fuzz.seed", 1);
    private static final int PATIENCE_SECONDS = 30;
    private static final long MOST_ALLOCATED = 512L << 20;
    private static final Path FORMAT_1 = Cli.ROOT.resolve("quant-cli/src/test/resources/format-1");
    private static final Quant QUANT = Quant.create();

    @TempDir
    Path folder;

    private final Mutator mutator = new Mutator(SEED);

    private interface Use {
        void of(Path file) throws Exception;
    }

    @Test
    void tables() throws Exception {
        List<String> seeds = read(
                Cli.EXAMPLES,
                "plasma-batch.csv",
                "cortisol.csv",
                "spreadsheet.csv",
                "internal-standard.csv",
                "cyp3a4.csv",
                "replicates.csv");
        List<Method> methods = List.of(Method.defaults(), Method.load(Cli.EXAMPLES.resolve("plasma-batch.yaml")));
        fuzz(
                "table.csv",
                () -> table(mutator.any(seeds)),
                file -> runAndWrite(Job.of(List.of(file)).withMethod(mutator.any(methods))));
    }

    @Test
    void sampleSheets() throws Exception {
        String seed = read(FORMAT_1, "samples.csv").get(0);
        Job job = format1().withMethod(Method.load(FORMAT_1.resolve("method.yaml")));
        fuzz("samples.csv", () -> table(seed), file -> runAndWrite(job.withSheet(file)));
    }

    /** Half are a damaged file, and half set keys of the manual, so that each new key is tried too. */
    @Test
    void methods() throws Exception {
        String seed = read(FORMAT_1, "method.yaml").get(0);
        List<String> words = Pattern.compile("`([\\w./-]+)`")
                .matcher(Files.readString(Cli.ROOT.resolve("docs/method-file.md")))
                .results()
                .map(word -> word.group(1))
                .distinct()
                .toList();
        List<String> keys = words.stream()
                .filter(word -> word.equals(Method.keyNamed(word)))
                .toList();
        Supplier<String> setting = () -> {
            List<String> path = List.of(mutator.any(keys).split("\\."));
            return String.join(": {", path) + ": " + mutator.value(words) + "}".repeat(path.size() - 1) + "\n";
        };
        fuzz(
                "method.yaml",
                () -> mutator.toss() ? mutator.mutate(seed) : setting.get(),
                file -> runAndWrite(format1().withMethod(Method.load(file))));
    }

    /** Loading a configuration opens no connection and makes no folder. */
    @Test
    void configurations() throws Exception {
        Files.copy(Cli.EXAMPLES.resolve("service/method.yaml"), folder.resolve("method.yaml"));
        List<String> seeds =
                List.of(read(Cli.EXAMPLES, "service/service.yaml").get(0).replaceAll("#.*\n", ""), """
                inboxes:
                  - {path: in/a, method: method.yaml, samples: 'S\\d{2}-\\d{4}', deliveries: [lis], settleSeconds: 1}
                  - {path: in/b, reader: table, subfolders: watch, lang: ru, requireSheet: true}
                sheetWaitSeconds: 600
                review: {port: 8750, names: [localhost]}
                deliveries:
                  - {type: hl7, name: lis, host: 127.0.0.1, timeoutSeconds: 5, corrections: hold, ucum: {ppm: '[ppm]'}}
                  - {type: folder, name: share, path: out, withdrawals: by-hand}
                """);
        fuzz(
                "service.yaml",
                () -> mutator.mutate(mutator.any(seeds)),
                file -> ServiceConfig.load(file, QUANT.plugins()));
    }

    @Test
    void records() throws Exception {
        ByteArrayOutputStream today = new ByteArrayOutputStream();
        QUANT.plugins()
                .writer("json")
                .write(
                        QUANT.run(Job.of(List.of(Cli.EXAMPLES.resolve("plasma-batch.csv")))
                                .withMethod(Method.load(Cli.EXAMPLES.resolve("plasma-batch.yaml")))),
                        today);
        List<String> seeds = List.of(read(FORMAT_1, "result.json").get(0), today.toString(ISO_8859_1));
        fuzz("result.json", () -> mutator.mutate(mutator.any(seeds)), file -> {
            Cli compared = Cli.run("compare", FORMAT_1.resolve("result.json"), file, "--isr");
            assertThat(compared.exit()).as(compared.err()).isLessThan(3);
            QUANT.verify(RunRecord.open(file), difference -> {});
        });
    }

    /** The parser is called with no socket. An answer that cannot be used is an IOException, and the message is sent again. */
    @Test
    void hl7Answers() throws Exception {
        java.lang.reflect.Method parser = Class.forName("org.quantlims.io.internal.deliver.hl7.Hl7Delivery")
                .getDeclaredMethod("answer", String.class, String.class);
        parser.setAccessible(true);
        String header = "MSH|^~\\&|LIS|LAB|QUANT|LAB|20260301090000||ACK^R01^ACK|77|P|2.5.1\r";
        List<String> seeds = List.of(
                header + "MSA|AA|Q-17\r",
                header + "MSA|AE|Q-17|Unknown sample\rERR||OBR^1^3|204^Unknown key^HL70357|E\r");
        fuzz("answer.hl7", () -> mutator.mutate(mutator.any(seeds)), file -> {
            String reply = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            try {
                assertThat(parser.invoke(null, "Q-17", reply)).isNotNull();
                assertThat(reply).contains("MSA", "Q-17");
            } catch (InvocationTargetException e) {
                if (!(e.getCause() instanceof IOException)) {
                    throw e;
                }
                throw QuantException.input("the answer", "it cannot be used", "Send again");
            }
        });
    }

    private static Job format1() {
        return Job.of(List.of(FORMAT_1.resolve("peaks.csv"))).withSheet(FORMAT_1.resolve("samples.csv"));
    }

    private static List<String> read(Path from, String... names) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String name : names) {
            texts.add(Files.readString(from.resolve(name), ISO_8859_1));
        }
        return texts;
    }

    private String table(String seed) {
        String table = seed.replaceAll("(?m)^#.*\n", "");
        while (mutator.toss()) {
            table = mutator.withColumn(
                    table, mutator.any(List.of(Column.values())).key());
        }
        return mutator.mutate(table);
    }

    private void runAndWrite(Job job) throws IOException {
        RunResult run = QUANT.run(job.withLanguage(Locale.forLanguageTag(mutator.toss() ? "en" : "ru")));
        mutator.any(QUANT.plugins().writers()).write(run, OutputStream.nullOutputStream());
        Validator validator = new Validator(QUANT, run.language());
        if (!run.calibrations().isEmpty()) {
            validator.add("run", run);
            ValidationWriters.report(validator.result(), OutputStream.nullOutputStream());
        }
    }

    /** Goes on past a fault, and reports the first mutant of each kind. */
    private void fuzz(String name, Supplier<String> mutants, Use use) throws IOException, InterruptedException {
        Map<String, String> faults = new TreeMap<>();
        int used = 0;
        ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
        });
        for (int i = 0; i < MUTANTS && !faults.containsKey("hang"); i++) {
            Path file = Files.writeString(folder.resolve(name), mutants.get(), ISO_8859_1);
            try {
                used += worker.submit(() -> isUsed(file, use)).get(PATIENCE_SECONDS, TimeUnit.SECONDS) ? 1 : 0;
            } catch (TimeoutException e) {
                faults.put("hang", keep(file, i));
            } catch (ExecutionException e) {
                Throwable fault = e.getCause();
                String kind = fault.getClass().getName() + " at "
                        + Stream.of(fault.getStackTrace())
                                .filter(frame -> frame.getClassName().startsWith("org.quantlims"))
                                .limit(2)
                                .toList();
                if (!faults.containsKey(kind)) {
                    faults.put(kind, fault.getMessage() + ", from " + keep(file, i));
                }
            }
        }
        worker.shutdownNow();
        assertThat(faults).isEmpty();
        assertThat(used).as("mutants that were not refused").isBetween(1, MUTANTS - 1);
    }

    private static boolean isUsed(Path file, Use use) throws Exception {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        boolean used = true;
        try {
            use.of(file);
        } catch (QuantException clear) {
            used = false;
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes allocated")
                .isLessThan(MOST_ALLOCATED);
        return used;
    }

    private static String keep(Path file, int number) throws IOException {
        Path kept = Files.createDirectories(Cli.ROOT.resolve("quant-cli/target/fuzz"))
                .resolve(SEED + "-" + number + "-" + file.getFileName());
        return Files.copy(file, kept, StandardCopyOption.REPLACE_EXISTING).toString();
    }
}
