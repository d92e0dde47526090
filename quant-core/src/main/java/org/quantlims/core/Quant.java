package org.quantlims.core;

import com.google.inject.Guice;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Locale;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.RunResult;

/** The engine. */
@SuppressWarnings("DoNotCallSuggester")
public final class Quant {
    @Inject
    Quant() {}
    /** Returns an engine with the plugins of the class path. */
    public static Quant create() {
        return Guice.createInjector(new QuantModule()).getInstance(Quant.class);
    }
    /** Reads a file. */
    public Batch read(Path file) {
        throw new UnsupportedOperationException();
    }
    /** Quantifies a batch. */
    public RunResult run(Batch batch, Method method) {
        return run(batch, method, Locale.ENGLISH);
    }
    /** Quantifies a batch, with messages in a language. */
    public RunResult run(Batch batch, Method method, Locale language) {
        throw new UnsupportedOperationException();
    }
}
