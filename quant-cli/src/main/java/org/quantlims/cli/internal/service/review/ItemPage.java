package org.quantlims.cli.internal.service.review;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.quantlims.cli.internal.service.outbox.Change;
import org.quantlims.cli.internal.service.outbox.Deliverable;
import org.quantlims.cli.internal.service.outbox.Item;

/** One held result, or one message. */
record ItemPage(Item item, List<Change> changes, boolean hasReport, List<Choice> choices) {
    Deliverable result() {
        return item.results().get(0);
    }

    /** Returns the message as it is sent, with a line for each segment or row. */
    List<String> lines() {
        return new String(requireNonNull(item.message()).bytes(), StandardCharsets.UTF_8)
                .replace('\t', '→')
                .lines()
                .toList();
    }
}
