package org.quantlims.cli.internal.service.review;

import java.util.Locale;
import org.quantlims.cli.internal.service.outbox.Decision;
import org.quantlims.cli.internal.service.outbox.Item;

/**
 * A button.
 *
 * @param count how many items it takes
 * @param results how many results those hold
 * @param stage where they stand, which decides what is said about it
 * @param stamp those items as they are shown; the outbox refuses the decision if that is no longer so
 */
record Choice(Decision decision, int count, int results, Item.Stage stage, String stamp) {
    String key() {
        return key(decision);
    }

    static String key(Decision decision) {
        return decision.name().toLowerCase(Locale.ROOT);
    }
}
