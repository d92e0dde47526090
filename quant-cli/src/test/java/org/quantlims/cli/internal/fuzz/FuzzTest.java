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
import java.util.EnumMap;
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
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.core.RunRecord;
import org.quantlims.core.Validator;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.io.ValidationWriters;

/**
 * A damaged table, sheet, method, configuration, record or HL7 answer gives a result or a clear error: never another
 * exception, a hang or a flood of memory. {@code -Dquant.fuzz=N} tries N of each, and {@code -Dquant.fuzz.seed} others.
 * Every mutant is parsed. The slow rest of the program gets the first 200 of each kind, and one in 20 after those.
 */
class FuzzTest {
    private static final int MUTANTS = Integer.getInteger("quant.fuzz", 200);
    private static final long SEED = Long.getLong("quant.fuzz.seed", 1);
    private static final int ALL_RUN_UP_TO = 200;
    private static final int THEN_ONE_IN = 20;
    private static final int PATIENCE_SECONDS = 30;
    private static final long MOST_ALLOCATED = 512L << 20;
    private static final Path FORMAT_1 = Cli.ROOT.resolve("quant-cli/src/test/resources/format-1");
    private static final Quant QUANT = Quant.create();

    @TempDir
    Path folder;

    private final Mutator mutator = new Mutator(SEED);

    /** Parses a file, and returns what the program would go on to do with it. */
    private interface Parser {
        Rest parse(Path file) throws Exception;
    }

    private interface Rest {
        void run() throws IOException;
    }

    private enum Outcome {
        REFUSED,
        PARSED,
        PARSED_AND_RUN,
        PARSED_BUT_RUN_REFUSED
    }

    @Test
    void tables() throws Exception {
        List<String> seeds = new ArrayList<>(texts(
                Cli.EXAMPLES,
                "plasma-batch.csv",
                "cortisol.csv",
                "spreadsheet.csv",
                "internal-standard.csv",
                "cyp3a4.csv",
                "replicates.csv"));
        seeds.addAll(List.of(
                "sample,analyte,unspiked,+5 ng/mL,+10 ng/mL\nu,a,101,198,305\n,b,52,99,151\nv,a,70,171,268\n",
                "sample,analyte,added,area\nu,a,0,101\n,,5,198\n,,10,305\nv,,0,70\n,,5,171\n,,10,268\n",
                "sample,conc,area\n,ng/mL,counts\ns1,1,101\ns2,2,198\ns3,4,405\nu,,250\nSD,,127\nMax,,405\n",
                ",a,,b,\nsample,conc,area,conc,area\ns1,1,101,1,52\ns2,2,198,2,99\ns3,4,405,4,201\nu,,250,,77\n"));
        List<Method> methods = List.of(Method.defaults(), Method.load(Cli.EXAMPLES.resolve("plasma-batch.yaml")));
        fuzz("table.csv", () -> table(mutator.any(seeds)), file -> {
            // The host would pass over a reader that throws while it detects.
            Source source = Source.load("table.csv", file);
            QUANT.plugins().readers().forEach(reader -> reader.detect(source));
            return read(Job.of(List.of(file)).withMethod(mutator.any(methods)));
        });
    }

    @Test
    void sampleSheets() throws Exception {
        String seed = texts(FORMAT_1, "samples.csv").get(0);
        Job job = format1().withMethod(Method.load(FORMAT_1.resolve("method.yaml")));
        fuzz("samples.csv", () -> table(seed), file -> read(job.withSheet(file)));
    }

    @Test
    void namedColumns() throws Exception {
        String seed = "Person,Visit,Put (ng/mL),Sig,Seen\nV1,a,0,10,ok\nV1,a,5,21,ok\nV1,a,10,29,ok\n";
        Method method = Method.defaults()
                .withSetting("input.columns", "{Person: sample, Visit: sample, Put: added, Sig: area, Seen: ignore}");
        Path sheet = Files.writeString(folder.resolve("rows.csv"), "injection,exclude\nV1 a @3,no\n");
        fuzz("named.csv", () -> table(seed), file -> {
            Job job = Job.of(List.of(file)).withMethod(method);
            QUANT.preview(job);
            return read(job.withSheet(sheet));
        });
    }

    @Test
    void sheetsOfLevels() throws Exception {
        Job job = Job.of(List.of(Files.writeString(folder.resolve("peaks.csv"), """
                sample,role,level,a area,b area
                s1,standard,L1,101,52
                s2,standard,L2,198,99
                s3,standard,L3,405,201
                u,unknown,,250,77
                """)));
        List<String> seeds = List.of(
                "level,a (mg/L),b (mg/L)\nL1,1,5\nL2,2,10\nL3,4,20\n",
                "compound,unit,L1,L2,L3\na,mg/L,1,2,4\nb,mg/L,5,10,20\n",
                "level,analyte,conc (mg/L)\nL1,a,1\nL2,a,2\nL3,a,4\nL1,b,5\nL2,b,10\nL3,b,20\n");
        fuzz("levels.csv", () -> table(mutator.any(seeds)), file -> read(job.withSheet(file)));
    }

    /** Half are a damaged file, and half set keys of the manual, so that each new key is tried too. */
    @Test
    void methods() throws Exception {
        List<String> seeds = new ArrayList<>(texts(FORMAT_1, "method.yaml"));
        seeds.addAll(
                texts(Cli.EXAMPLES, "caffeine.yaml", "cyp3a4.yaml", "plasma-batch.yaml", "surrogate-analyte.yaml"));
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
                () -> mutator.toss() ? mutator.mutate(mutator.any(seeds).replaceAll("#.*\n", "\n")) : setting.get(),
                file -> {
                    Job job = format1().withMethod(Method.load(file));
                    return () -> runAndWrite(job);
                });
    }

    /** Loading a configuration opens no connection and makes no folder. */
    @Test
    void configurations() throws Exception {
        Files.copy(Cli.EXAMPLES.resolve("service/method.yaml"), folder.resolve("method.yaml"));
        List<String> seeds =
                List.of(texts(Cli.EXAMPLES, "service/service.yaml").get(0).replaceAll("#.*\n", ""), """
                inboxes:
                  - {path: in/a, method: method.yaml, samples: 'S\\d{2}-\\d{4}', deliveries: [lis], settleSeconds: 1}
                  - {path: in/b, reader: table, subfolders: watch, lang: ru, requireSheet: true}
                sheetWaitSeconds: 600
                review: {port: 8750, names: [localhost]}
                deliveries:
                  - {type: hl7, name: lis, host: 127.0.0.1, timeoutSeconds: 5, corrections: hold, ucum: {ppm: '[ppm]'}}
                  - {type: folder, name: share, path: out, withdrawals: by-hand}
                """);
        fuzz("service.yaml", () -> mutator.mutate(mutator.any(seeds)), file -> {
            ServiceConfig.load(file, QUANT.plugins());
            return () -> {};
        });
    }

    @Test
    void records() throws Exception {
        List<String> small = List.of(record("caffeine"), record("isotope-dilution"), record("single-level"));
        List<String> large = List.of(texts(FORMAT_1, "result.json").get(0), record("plasma-batch"));
        // Most of a large record is results, whose damage only shows as a difference.
        Supplier<String> seed = () -> mutator.any(mutator.oneIn(8) ? large : small);
        fuzz("result.json", () -> mutator.mutate(seed.get()), file -> {
            RunRecord record = RunRecord.open(file);
            QUANT.verify(record, difference -> {});
            record.preferredResults();
            return () -> {
                Cli compared = Cli.run("compare", FORMAT_1.resolve("result.json"), file, "--isr");
                assertThat(compared.exit()).as(compared.err()).isLessThan(ExitCode.FAULT);
            };
        });
    }

    private static String record(String example) throws IOException {
        Job job = Job.of(List.of(Cli.EXAMPLES.resolve(example + ".csv")))
                .withMethod(Method.load(Cli.EXAMPLES.resolve(example + ".yaml")));
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        QUANT.plugins().writer("json").write(QUANT.run(job), record);
        return record.toString(ISO_8859_1);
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
                return () -> {};
            } catch (InvocationTargetException e) {
                if (!(e.getCause() instanceof IOException unusable) || isOurs(unusable.getCause())) {
                    throw e;
                }
                throw QuantException.input("the answer", "it cannot be used", "Send again");
            }
        });
    }

    private static Job format1() {
        return Job.of(List.of(FORMAT_1.resolve("peaks.csv"))).withSheet(FORMAT_1.resolve("samples.csv"));
    }

    private static List<String> texts(Path from, String... names) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String name : names) {
            texts.add(Files.readString(from.resolve(name), ISO_8859_1));
        }
        return texts;
    }

    private String table(String seed) {
        String table = seed.replaceAll("(?m)^#.*\n", "");
        while (mutator.oneIn(3)) {
            table = mutator.withColumn(
                    table, mutator.any(List.of(Column.values())).key());
        }
        return mutator.mutate(table);
    }

    private Rest read(Job job) {
        QUANT.read(job);
        return () -> runAndWrite(job);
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
    private void fuzz(String name, Supplier<String> mutants, Parser parser) throws IOException, InterruptedException {
        Map<String, String> faults = new TreeMap<>();
        Map<Outcome, Integer> outcomes = new EnumMap<>(Outcome.class);
        ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
        });
        for (int i = 0; i < MUTANTS && !faults.containsKey("hang"); i++) {
            Path file = Files.writeString(folder.resolve(name), mutants.get(), ISO_8859_1);
            boolean run = i < ALL_RUN_UP_TO || i % THEN_ONE_IN == 0;
            try {
                outcomes.merge(
                        worker.submit(() -> outcome(file, parser, run)).get(PATIENCE_SECONDS, TimeUnit.SECONDS),
                        1,
                        Integer::sum);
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
        if (MUTANTS > ALL_RUN_UP_TO) {
            System.out.println(name + ": " + outcomes);
        }
        assertThat(faults).isEmpty();
        assertThat(outcomes).containsKeys(Outcome.REFUSED, Outcome.PARSED_AND_RUN);
    }

    private static Outcome outcome(Path file, Parser parser, boolean run) throws Exception {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        Rest rest = null;
        Outcome outcome = run ? Outcome.PARSED_AND_RUN : Outcome.PARSED;
        try {
            rest = parser.parse(file);
            if (run) {
                rest.run();
            }
        } catch (QuantException refusal) {
            if (refusal.kind() != QuantException.Kind.INPUT
                    || Stream.of(refusal.getSuppressed()).anyMatch(FuzzTest::isOurs)) {
                throw refusal;
            }
            outcome = rest == null ? Outcome.REFUSED : Outcome.PARSED_BUT_RUN_REFUSED;
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes allocated")
                .isLessThan(MOST_ALLOCATED);
        return outcome;
    }

    /** A library may report damage with any exception. One from Quant's own code is a fault, whatever the error says. */
    private static boolean isOurs(@Nullable Throwable reason) {
        return reason != null
                && Stream.of(reason.getStackTrace())
                        .filter(frame -> frame.getModuleName() == null)
                        .limit(1)
                        .anyMatch(frame -> frame.getClassName().startsWith("org.quantlims."));
    }

    private static String keep(Path file, int number) throws IOException {
        Path kept = Files.createDirectories(Cli.ROOT.resolve("quant-cli/target/fuzz"))
                .resolve(SEED + "-" + number + "-" + file.getFileName());
        return Files.copy(file, kept, StandardCopyOption.REPLACE_EXISTING).toString();
    }
}
