package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.Main;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.ServiceModule;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.batch.Revisions;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.DecidedBy;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * An installation in a folder. Its simulated exports share a curve of area = 1000 × concentration exactly, with a little
 * scatter that cancels, so that each expected value is its area over 1000.
 */
final class Site {
    static final String ROWS = "{type: folder, path: out, codes: {cortisol: CORT}}";
    static final String SENAITE =
            "{type: folder, name: senaite, path: senaite, layout: senaite, codes: {cortisol: CORT}}";
    static final String CURVE = """
            sample,analyte,role,conc,area
            STD-1,cortisol,standard,10,10200
            STD-2,cortisol,standard,50,49800
            STD-3,cortisol,standard,100,100000
            STD-4,cortisol,standard,160,159800
            STD-5,cortisol,standard,200,200200
            """;
    /** An area above the top standard, which brings a warning. */
    static final int TOO_HIGH = 500_000;

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    final Path root;
    final Path config;
    private long drops;

    Site(Path root, String... deliveries) throws IOException {
        this.root = root;
        config = root.resolve("service.yaml");
        Files.createDirectories(root.resolve("in"));
        Files.writeString(root.resolve("method.yaml"), "unit: ng/mL\n");
        configure("settleSeconds: 0", deliveries);
    }

    static String hl7(int port, String more) {
        return "{type: hl7, host: 127.0.0.1, port: " + port + ", codes: {cortisol: CORT}" + more + "}";
    }

    /** Returns an HL7 delivery with codes for both analytes of {@link #both}. */
    static String panel(int port, String more) {
        return hl7(port, more).replace("CORT", "CORT, cortisone: CONE");
    }

    /** Returns one export of two: the second's results are those of cortisone. */
    static String both(String cortisol, String cortisone) {
        return cortisol + cortisone.substring(cortisone.indexOf('\n') + 1).replace("cortisol", "cortisone");
    }

    /** Returns an export of the curve and of unknowns, which come as name, area, name, area. */
    static String export(Object... unknowns) {
        StringBuilder text = new StringBuilder(CURVE);
        for (int i = 0; i < unknowns.length; i += 2) {
            text.append('"' + unknowns[i].toString().replace("\"", "\"\"") + "\",cortisol,unknown,," + unknowns[i + 1]
                    + "\n");
        }
        return text.toString();
    }

    /** Returns an {@link #export} whose injections have a time of day, as in {@code 09:00}. */
    static String injectedAt(String time, Object... unknowns) {
        return export(unknowns).replace("\n", ",2026-03-02T" + time + "\n").replaceFirst("area,.*", "area,acquired");
    }

    void configure(String keys, String... deliveries) throws IOException {
        Files.writeString(
                config,
                "inbox: in\narchive: done\nrejected: rejected\nstate: state\nmethod: method.yaml\n" + keys
                        + "\ndeliveries: [" + String.join(", ", deliveries) + "]\n");
    }

    /** Puts a file into the inbox in one step, with a later time than the last. */
    Site drop(String name, String text) throws IOException {
        Path file = root.resolve("in").resolve(name);
        Files.createDirectories(file.getParent());
        Path written = Files.writeString(root.resolve("dropping"), text);
        Files.setLastModifiedTime(written, FileTime.from(1_700_000_000 + drops++, TimeUnit.SECONDS));
        Files.move(written, file, StandardCopyOption.ATOMIC_MOVE);
        return this;
    }

    Cli once() {
        return Cli.run("watch", config, "--once");
    }

    /** Runs the service once, and expects nothing to be left pending. */
    Cli drain() {
        Cli run = once();
        assertThat(run.exit()).as(run.err()).isZero();
        return run;
    }

    Cli outbox(String command, Object... more) {
        return Cli.run(Stream.concat(Stream.of("outbox", command, config), Stream.of(more))
                .toArray());
    }

    List<JsonNode> items(String stage) {
        return outbox("list", "--format", "json")
                .json()
                .get("items")
                .valueStream()
                .filter(item -> item.get("stage").asString().equals(stage))
                .toList();
    }

    /** Returns each held result with its causes, as in {@code S1 50.00 stale-sheet}. Flags are left out. */
    List<String> held() {
        return items("held").stream()
                .map(item -> item.at("/results/0/sample").asString() + " "
                        + item.at("/results/0/result").asString().split(" ")[0]
                        + item.get("causes")
                                .valueStream()
                                .map(JsonNode::asString)
                                .filter(cause -> cause.matches("[a-z-]+"))
                                .map(cause -> " " + cause)
                                .collect(Collectors.joining()))
                .toList();
    }

    /** Saves a batch's next revision, with another sheet or with null its own. */
    Revision revise(long number, String sheet) throws IOException {
        Quant quant = Quant.create();
        ServiceConfig read = ServiceConfig.load(config, quant.plugins());
        try (Store store = ServiceState.forWriting(read, Clock.systemUTC())) {
            StoredBatch batch = store.read(transaction -> transaction.batches().find(number));
            Revision parent = store.read(transaction -> transaction.batches().latestRevision(number));
            return Guice.createInjector(new ServiceModule(read, store, quant, Clock.systemUTC()))
                    .getInstance(Revisions.class)
                    .save(
                            batch,
                            parent,
                            new Edit(sheet, parent.recipe().method()),
                            new DecidedBy("analyst", "checked"),
                            (transaction, revision, run) -> {});
        }
    }

    Cli status() {
        return Cli.run("status", config, "--format", "json");
    }

    /** Returns the number of the only item at a stage. */
    long only(String stage) {
        List<JsonNode> items = items(stage);
        assertThat(items).hasSize(1);
        return items.get(0).get("number").asLong();
    }

    List<JsonNode> journal(String event) throws IOException {
        return Files.readAllLines(root.resolve("state/journal.jsonl")).stream()
                .map(JsonMapper.shared()::readTree)
                .filter(line -> line.get("event").asString().equals(event))
                .toList();
    }

    /** Returns the files below a folder, hidden ones too, by their paths within it. */
    List<String> files(String folder) throws IOException {
        Path base = root.resolve(folder);
        if (!Files.exists(base)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(base)) {
            return paths.filter(path -> !Files.isDirectory(path))
                    .map(path -> base.relativize(path).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        }
    }

    List<String> texts(String folder) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String name : files(folder)) {
            texts.add(Files.readString(root.resolve(folder).resolve(name)));
        }
        return texts;
    }

    /** Starts the real service, in a JVM of its own. */
    Process start(String... javaOptions) throws IOException {
        return start(List.of(javaOptions), "watch", config);
    }

    /** Starts any command, in a JVM of its own. */
    Process start(List<String> javaOptions, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(tool("java"), "-XX:+UseSerialGC"));
        command.addAll(javaOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command)
                .directory(root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        root.resolve("console.txt").toFile()))
                .start();
    }

    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long began = System.nanoTime();
        while (!condition.call()) {
            assertThat(Duration.ofNanos(System.nanoTime() - began))
                    .as("waiting for " + what)
                    .isLessThan(PATIENCE);
            Thread.sleep(10);
        }
    }
}
