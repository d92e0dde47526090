package org.quantlims.internal.service.batch;

import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.store.Recipe;

/**
 * What an analyst makes of a batch. The exports themselves are never edited.
 *
 * @param sheet the text of a sample sheet; null for the sheet of the revision that is edited
 * @param method the text of a method file
 */
public record Edit(@Nullable String sheet, String method) {
    /** Returns the edit that leaves a revision as it is. */
    public static Edit none(Recipe recipe) {
        return new Edit(null, recipe.method());
    }
}
