package org.quantlims.core;

import com.google.inject.Guice;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Summary;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.TablePreview;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.engine.Engine;
import org.quantlims.core.internal.files.BatchFiles;
import org.quantlims.core.internal.files.JobFiles;
import org.quantlims.core.internal.files.OutputFolder;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.record.Verifier;
import org.quantlims.core.internal.sequence.Labels;
import org.quantlims.core.internal.summary.SampleStatistics;

/**
 * The engine, for a Java program. It is thread-safe, and one run leaves nothing behind for the next.
 *
 * <pre>{@code
 * Quant quant = Quant.create();
 * RunResult run = quant.run(Job.of(List.of(Path.of("cortisol.csv"))).withMethod(Method.load(Path.of("method.yaml"))));
 * quant.write(run, Path.of("results"), false);
 * }</pre>
 */
public final class Quant {
    private final Provider<Plugins> plugins;
    private final Provider<Engine> engine;

    @Inject
    Quant(Provider<Plugins> plugins, Provider<Engine> engine) {
        this.engine = engine;
        this.plugins = plugins;
    }

    /** {@return an engine with the readers of the class path; {@code quant-io} holds the built-in ones} */
    public static Quant create() {
        return create(List.of());
    }

    /** Returns an engine that has the plugins of these folders too. */
    public static Quant create(List<Path> pluginFolders) {
        return Guice.createInjector(new QuantModule(() -> pluginFolders)).getInstance(Quant.class);
    }

    /** Returns the version of Quant. */
    public static String version() {
        return Product.version();
    }

    /** Returns the readers, writers, deliveries and sources of orders. */
    public Plugins plugins() {
        return plugins.get();
    }

    /** Reads a job's files as one batch. The method names the peaks first, so that the sheet can use those names. */
    public Batch read(Job job) {
        try {
            CheckedMethod method = job.method().checked();
            BatchFiles files = files(job);
            Batch batch =
                    Labels.ofFiles(files.read(), method, named -> files.withUnusedColumnsNoted(files.withSheet(named)));
            return job.method().recordedIn(batch).labelledBy(method.given());
        } catch (QuantException e) {
            throw e.in(job.language());
        }
    }

    /**
     * Reads a file with the reader that claims it. A method's {@code input} keys apply only in a {@link Job}.
     *
     * @param file a peak table or an instrument's export
     * @return its peaks
     * @throws QuantException if no reader claims it, or it cannot be read
     */
    public Batch read(Path file) {
        return read(BatchFiles.load(
                String.valueOf(file.getFileName()),
                file,
                Method.defaults().checked().common()));
    }

    /**
     * Reads a file that is already in memory, or whose decimal mark or code page has to be named.
     *
     * @param source a peak table or an instrument's export
     * @return its peaks
     * @throws QuantException if no reader claims it, or it cannot be read
     */
    public Batch read(Source source) {
        return plugins.get().choice().read(source, null);
    }

    /**
     * Shows the top of each table in a job's files and sample sheet, whether or not it is understood. An instrument's export shows none.
     *
     * @param job the files, and the method whose {@code input} keys apply
     * @return the tables, in the order of the files and their sheets
     * @throws QuantException if a file cannot be opened
     */
    public List<TablePreview> preview(Job job) {
        try {
            return files(job).preview();
        } catch (QuantException e) {
            throw e.in(job.language());
        }
    }

    private BatchFiles files(Job job) {
        return new BatchFiles(
                plugins.get().choice(),
                new JobFiles(job.inputs(), job.sheet(), job.method().file(), job.reader()),
                job.method().checked().common());
    }

    /** Reads a job and quantifies it. A series or curve that fails is a flag in the result; bad input is an exception. */
    public RunResult run(Job job) {
        return run(read(job), job.method(), job.language());
    }

    /**
     * Quantifies a batch, with messages in English.
     *
     * @param batch the peaks
     * @param method how to treat them
     * @return the result; a series or curve that fails is a flag in it
     * @throws QuantException if there is nothing to compute, or the method contradicts the batch
     */
    public RunResult run(Batch batch, Method method) {
        return run(batch, method, Locale.ENGLISH);
    }

    /**
     * Quantifies a batch. The method first labels its peaks, unless {@link #read(Job)} has done so with the same method.
     *
     * @param batch the peaks
     * @param method how to treat them
     * @param language that of the flags' messages: Russian, or else English
     * @return the result; a series or curve that fails is a flag in it
     * @throws QuantException if there is nothing to compute, or the method contradicts the batch
     */
    public RunResult run(Batch batch, Method method, Locale language) {
        try {
            CheckedMethod checked = method.checked();
            Batch labelled = batch.isLabelledBy(checked.given()) ? batch : Labels.ofProgram(batch, checked);
            return engine.get().run(method.recordedIn(labelled), checked, language);
        } catch (QuantException e) {
            throw e.in(language);
        }
    }

    /** Throws what {@link #write} would if the folder cannot take a result, so that no work is done in vain. */
    public void checkWritable(Path folder, boolean replace) {
        OutputFolder.open(folder, replace);
    }

    /** Writes the record and the other result files into a folder: all of them, or none. */
    public void write(RunResult run, Path folder, boolean replace) {
        write(run, folder, replace, plugins.get().writers());
    }

    /** Writes the files of some writers into a folder: all of them, or none. */
    public void write(RunResult run, Path folder, boolean replace, List<ResultWriter> writers) {
        OutputFolder.open(folder, replace).write(run, writers);
    }

    /**
     * Computes a record again under the rules of its release. If it was opened by its folder and is of this release, the
     * table, the workbook and the report there are compared too.
     *
     * @param record the record
     * @param differences takes a line for each difference, as it is found
     * @return the verdict
     */
    public Verification verify(RunRecord record, Consumer<String> differences) {
        List<ResultWriter> builtIn = plugins.get().all(plugin -> plugin.isBuiltIn() ? plugin.writers() : List.of());
        Verifier.Recomputed found =
                new Verifier(engine.get(), Method.KEYS).verify(record.file(), record.folder(), builtIn, differences);
        return new Verification(found.version(), found.run(), found.differences(), found.remarks());
    }

    /** Returns the published statistics of one or more plain values: normality, Grubbs' test and Student's interval. */
    public static Summary summarize(double[] values, Method method) {
        return new SampleStatistics(values.clone(), method.checked().common()).summary();
    }
}
