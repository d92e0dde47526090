package org.quantlims.core.internal.plugin;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.InputLimit;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Printable;

/** What every reader must do with a file of its format. */
public final class ReaderContract {
    private static final int EVEN_CUTS = 16;
    private static final int LAST_BYTES = 8;

    /** How a step went. */
    public enum Verdict {
        PASS,
        NOTE,
        FAIL
    }

    /** A step with its verdict. */
    public record Step(Verdict verdict, String text) {}

    private final Source file;
    private final List<Source> foreign;
    private final Duration patience;

    /**
     * Sets the contract up.
     *
     * @param file a file in the format
     * @param foreign files in other formats
     * @param patience how long one step may take
     */
    public ReaderContract(Source file, List<Source> foreign, Duration patience) {
        this.file = file;
        this.foreign = foreign;
        this.patience = patience;
    }

    /** Loads the plugin at a location, and checks its reader. */
    public List<Step> check(Path location) throws InterruptedException {
        List<Step> steps = new ArrayList<>();
        List<BatchReader> own = new ArrayList<>();
        List<BatchReader> all = new ArrayList<>();
        for (LoadedPlugin plugin : PluginLoader.load(List.of(location))) {
            all.addAll(plugin.readers());
            if (plugin.location() != null) {
                own.addAll(plugin.readers());
                plugin.problems().forEach(problem -> steps.add(fail("loads: " + problem)));
                if (plugin.problems().isEmpty()) {
                    steps.add(pass("loads: " + plugin.name() + " " + plugin.version()));
                }
            }
        }
        if (!own.isEmpty() || steps.stream().noneMatch(step -> step.verdict() == Verdict.FAIL)) {
            steps.addAll(check(own, all));
        }
        return steps;
    }

    /** Checks the one of a plugin's readers that claims the file, in the company of all readers. */
    public List<Step> check(List<BatchReader> own, List<BatchReader> all) throws InterruptedException {
        List<Step> steps = new ArrayList<>();
        steps.add(attempt("claims the file", () -> claims(own, all)));
        boolean claimed = steps.get(0).verdict() == Verdict.PASS;
        steps.add(attempt("claims no other file", () -> claimsNoOther(own)));
        if (claimed) {
            BatchReader reader = Detection.of(file, own).claimants().get(0);
            steps.add(attempt("reads the same twice", () -> readsTheSameTwice(reader)));
            if (steps.get(2).verdict() == Verdict.PASS) {
                steps.add(attempt("fails cleanly on a cut copy", () -> survivesCuts(reader)));
            }
        }
        return steps;
    }

    private Step attempt(String name, Callable<Step> check) throws InterruptedException {
        FutureTask<Step> task = new FutureTask<>(check);
        Thread thread = new Thread(task, "reader-contract");
        thread.setDaemon(true);
        thread.start();
        Step step;
        try {
            step = task.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            step = fail(describe(requireNonNull(e.getCause())));
        } catch (TimeoutException e) {
            thread.interrupt();
            step = fail("no answer within " + patience.toSeconds() + " seconds");
        }
        return new Step(step.verdict(), name + ": " + step.text());
    }

    private Step claims(List<BatchReader> own, List<BatchReader> all) {
        Detection ours = Detection.of(file, own);
        if (!ours.failures().isEmpty()) {
            return fail("detect threw " + ours.failures());
        }
        if (ours.claimants().isEmpty()) {
            return fail("no reader of the plugin does");
        }
        BatchReader reader = ours.claimants().get(0);
        for (BatchReader rival : Detection.of(file, all).claimants()) {
            if (!rival.id().equals(reader.id())) {
                return fail(reader.id() + " answers " + ours.grade() + ", and " + rival.id() + " is at least as sure");
            }
        }
        return pass(reader.id() + " answers " + ours.grade());
    }

    private Step claimsNoOther(List<BatchReader> own) {
        for (Source other : foreign) {
            Detection detection = Detection.of(other, own);
            if (!detection.failures().isEmpty()) {
                return fail("on " + other.name() + ", detect threw " + detection.failures());
            }
            if (!detection.claimants().isEmpty()) {
                return fail(detection.claimants().get(0).id() + " claims " + other.name());
            }
        }
        return pass("the bundled examples and some odd files are passed over");
    }

    private Step readsTheSameTwice(BatchReader reader) {
        Batch first = reader.read(file);
        Batch second = reader.read(file);
        if (first.peaks().isEmpty()) {
            return fail("it finds no peak");
        }
        if (!first.peaks().equals(second.peaks()) || !first.notes().equals(second.notes())) {
            return fail("the second reading differs, so the reader keeps state");
        }
        return pass(first.peaks().size() + (first.peaks().size() == 1 ? " peak" : " peaks"));
    }

    private Step survivesCuts(BatchReader reader) {
        Set<List<@Nullable Double>> whole = responses(reader.read(file));
        ByteBuffer bytes = file.bytes();
        int refused = 0;
        int misread = -1;
        Set<Integer> cuts = cuts(bytes.remaining());
        for (int length : cuts) {
            byte[] start = new byte[length];
            bytes.get(0, start);
            Source cut = Source.of(file.name(), start);
            try {
                if (reader.detect(cut) == Match.NONE) {
                    refused++;
                } else if (!whole.containsAll(responses(reader.read(cut)))) {
                    misread = length;
                }
            } catch (RuntimeException e) {
                if (!(e instanceof QuantException clean && clean.kind() == QuantException.Kind.INPUT)) {
                    return fail("cut to " + length + " bytes: " + describe(e));
                }
                refused++;
            }
        }
        if (misread >= 0) {
            return new Step(
                    Verdict.NOTE,
                    "no crash, but cut to " + misread + " bytes it gives an area or height that the file does not hold."
                            + " If the format has a count, a last line or a final line end, require it");
        }
        return pass(refused + " of " + cuts.size() + " copies are refused, and none is misread");
    }

    private static Set<Integer> cuts(int length) {
        TreeSet<Integer> cuts = new TreeSet<>();
        for (int i = 0; i < EVEN_CUTS; i++) {
            cuts.add((int) ((long) length * i / EVEN_CUTS));
        }
        for (int i = 1; i <= LAST_BYTES; i++) {
            cuts.add(Math.max(0, length - i));
        }
        return cuts;
    }

    private static Set<List<@Nullable Double>> responses(Batch batch) {
        Set<List<@Nullable Double>> responses = new HashSet<>();
        for (Peak peak : batch.peaks()) {
            responses.add(Arrays.asList(peak.area(), peak.height()));
        }
        return responses;
    }

    /** Names the failure and, for a crash, the line of the reader's code that is nearest to it. */
    private static String describe(Throwable failure) {
        if (failure instanceof QuantException e && e.kind() == QuantException.Kind.INPUT) {
            return Printable.failure(e);
        }
        Throwable root = failure;
        for (int depth = 0; root.getCause() != null && depth < InputLimit.NESTING.max(); depth++) {
            root = root.getCause();
        }
        return Printable.failure(root)
                + Arrays.stream(root.getStackTrace())
                        .filter(frame -> frame.getModuleName() == null
                                && !frame.getClassName().startsWith("org.quantlims.api."))
                        .findFirst()
                        .map(frame -> " at " + frame)
                        .orElse("");
    }

    private static Step pass(String text) {
        return new Step(Verdict.PASS, text);
    }

    private static Step fail(String text) {
        return new Step(Verdict.FAIL, text);
    }
}
