package org.quantlims.internal.service.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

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
        String language) {}
