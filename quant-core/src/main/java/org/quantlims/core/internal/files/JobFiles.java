package org.quantlims.core.internal.files;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files that a job names.
 *
 * @param inputs the files and folders of peaks
 * @param sheet the sample sheet, if there is one
 * @param method the method's file, if it has one
 * @param reader the id of the inputs' reader; null to detect it
 */
public record JobFiles(
        List<Path> inputs,
        @Nullable Path sheet,
        @Nullable Path method,
        @Nullable String reader) {}
