package org.quantlims.core;

import com.google.inject.Guice;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.nio.file.Path;
import java.util.Locale;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.source.Source;
import org.quantlims.core.internal.engine.Engine;
import org.quantlims.core.internal.plugin.Plugins;

/**
 * The engine, for a Java program. It is thread-safe, and one run leaves nothing behind for the next.
 *
 * <pre>{@code
 * Quant quant = Quant.create();
 * RunResult run = quant.run(quant.read(Path.of("cortisol.csv")), Method.defaults());
 * }</pre>
 */
public final class Quant {
    private final Provider<Plugins> plugins;

    @Inject
    Quant(Provider<Plugins> plugins) {
        this.plugins = plugins;
    }

    /** {@return an engine with the readers of the class path; {@code quant-io} holds the built-in ones} */
    public static Quant create() {
        return Guice.createInjector(new QuantModule()).getInstance(Quant.class);
    }

    /**
     * Reads a file with the reader that claims it.
     *
     * @param file a peak table or an instrument's export
     * @return its peaks
     * @throws QuantException if no reader claims it, or it cannot be read
     */
    public Batch read(Path file) {
        return read(Source.load(String.valueOf(file.getFileName()), file));
    }

    /**
     * Reads a file that is already in memory, or whose decimal mark or code page has to be named.
     *
     * @param source a peak table or an instrument's export
     * @return its peaks
     * @throws QuantException if no reader claims it, or it cannot be read
     */
    public Batch read(Source source) {
        return plugins.get().read(source, null);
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
     * Quantifies a batch.
     *
     * @param batch the peaks
     * @param method how to treat them
     * @param language that of the flags' messages: Russian, or else English
     * @return the result; a series or curve that fails is a flag in it
     * @throws QuantException if there is nothing to compute, or the method contradicts the batch
     */
    public RunResult run(Batch batch, Method method, Locale language) {
        return Engine.run(batch, method.checked(), language);
    }
}
