package org.quantlims.internal.web.review;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.store.Item;

/** One held result, or one message. */
record ItemPage(Item item, List<Change> changes, boolean hasReport, List<Choice> choices) {
    ReportedResult result() {
        return item.results().get(0);
    }

    /** Returns the results that are listed, by the item's number. A drop folder's message holds a whole batch. */
    Map<Long, List<Change>> listed() {
        return Map.of(item.number(), changes.subList(0, Math.min(changes.size(), BatchPage.MANY)));
    }

    /** Returns the start of the message as it is sent, with a line for each segment or row. */
    List<String> lines() {
        return new String(requireNonNull(item.message()).bytes(), StandardCharsets.UTF_8)
                .replace('\t', '→')
                .lines()
                .limit(BatchPage.MANY)
                .toList();
    }
}
