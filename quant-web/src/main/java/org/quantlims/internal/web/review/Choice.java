package org.quantlims.internal.web.review;

import java.util.Locale;
import org.quantlims.api.text.Message;
import org.quantlims.internal.service.outbox.Decision;

/**
 * A button.
 *
 * @param count how many items it takes
 * @param help what pressing it does
 * @param stamp those items as they are shown; the outbox refuses the decision if that is no longer so
 */
record Choice(Decision decision, int count, Message help, String stamp) {
    String key() {
        return key(decision);
    }

    static String key(Decision decision) {
        return decision.name().toLowerCase(Locale.ROOT);
    }
}
