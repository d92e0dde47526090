package org.quantlims.internal.service.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.internal.service.disk.Disk;

/**
 * All that {@code quant run} needs to compute a revision again. The store keeps it as it is declared here.
 *
 * @param inputs the exports, within the batch's folder, as a URI spells a path
 * @param sheet the sample sheet, in the same way; null if there is none
 * @param method the text of the method file
 * @param reader the id of a reader; null to detect it
 * @param language that of the record and the report
 */
public record Recipe(
        List<String> inputs,
        @Nullable String sheet,
        String method,
        @Nullable String reader,
        String language) {
    /** Returns the job that computes the revision, from its batch's folder and a method that has been read. */
    public Job job(Path home, Method loaded) {
        return Job.of(inputs.stream().map(input -> Disk.resolve(home, input)).toList())
                .withSheet(sheet == null ? null : Disk.resolve(home, sheet))
                .withMethod(loaded)
                .withReader(reader)
                .withLanguage(Locale.forLanguageTag(language));
    }

    /** Returns this with another method, and with another sheet unless that is null. */
    public Recipe edited(@Nullable String newSheet, String newMethod) {
        return new Recipe(inputs, newSheet == null ? sheet : newSheet, newMethod, reader, language);
    }
}
