package org.quantlims.cli.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.method.MethodFile;

/**
 * What to quantify, and how.
 *
 * @param inputs files and folders
 * @param sheet the sample sheet, if any
 * @param reader the id of the reader; null to detect it
 * @param method the method
 * @param language the language of messages
 */
public record Job(
        List<Path> inputs, @Nullable Path sheet, @Nullable String reader, MethodFile method, Locale language) {}
