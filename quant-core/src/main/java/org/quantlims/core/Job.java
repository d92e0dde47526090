package org.quantlims.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What to quantify, and how. Immutable. */
public final class Job {
    private final List<Path> inputs;
    private final @Nullable Path sheet;
    private final @Nullable String reader;
    private final Method method;
    private final Locale language;

    private Job(List<Path> inputs, @Nullable Path sheet, @Nullable String reader, Method method, Locale language) {
        this.inputs = List.copyOf(inputs);
        this.sheet = sheet;
        this.reader = reader;
        this.method = method;
        this.language = language;
    }

    /** Returns the job of files and folders that are one batch, with the default method and in English. */
    public static Job of(List<Path> inputs) {
        return new Job(inputs, null, null, Method.defaults(), Locale.ENGLISH);
    }

    /** Returns this job with a sample sheet, or with none. */
    public Job withSheet(@Nullable Path file) {
        return new Job(inputs, file, reader, method, language);
    }

    /** Returns this job with the id of a reader; with null, each file's reader is detected. */
    public Job withReader(@Nullable String id) {
        return new Job(inputs, sheet, id, method, language);
    }

    /** Returns this job with a method. */
    public Job withMethod(Method other) {
        return new Job(inputs, sheet, reader, other, language);
    }

    /** Returns this job with the language of flags, notes and readers' errors: Russian, or else English. */
    public Job withLanguage(Locale other) {
        return new Job(inputs, sheet, reader, method, other);
    }

    /** Returns the files and folders. */
    public List<Path> inputs() {
        return inputs;
    }

    /** Returns the sample sheet, if there is one. */
    public @Nullable Path sheet() {
        return sheet;
    }

    /** Returns the reader's id, if one is named. */
    public @Nullable String reader() {
        return reader;
    }

    /** Returns the method. */
    public Method method() {
        return method;
    }

    /** Returns the language. */
    public Locale language() {
        return language;
    }
}
