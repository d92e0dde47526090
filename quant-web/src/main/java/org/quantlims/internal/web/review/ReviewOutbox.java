package org.quantlims.internal.web.review;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.Group;
import org.quantlims.internal.service.outbox.OutboxReader;
import org.quantlims.internal.service.outbox.SampleEvent;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.outbox.Signature;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Store;

/** The outbox as the pages use it. A decision is refused if its items are no longer as they were shown. */
record ReviewOutbox(ServiceConfig config, Store store) {
    List<Item> select(Selection selection) throws IOException {
        return store.read(transaction -> new OutboxReader(config, transaction).select(selection));
    }

    Item find(String number) throws IOException {
        return store.read(transaction -> new OutboxReader(config, transaction).find(number));
    }

    List<SampleEvent> history(String sample) throws IOException {
        return store.read(transaction -> new OutboxReader(config, transaction).history(sample));
    }

    List<Group> groups() throws IOException {
        return select(Selection.ALL).stream()
                .collect(Collectors.groupingBy(item -> List.of(item.origin().batch(), item.stage(), item.cause())))
                .values()
                .stream()
                .map(items -> new Group(
                        items.get(0).origin(),
                        items.get(0).stage(),
                        items.get(0).cause(),
                        items.size(),
                        items.get(0)))
                .sorted(Group.ORDER)
                .toList();
    }

    Map<Long, List<Change>> changes(List<Item> items) throws IOException {
        return store.read(transaction -> {
            Map<Long, List<Change>> changes = new LinkedHashMap<>();
            items.forEach(item -> changes.put(
                    item.number(),
                    item.results().stream()
                            .map(result -> {
                                HistoryEntry now = new OutboxReader(config, transaction).delivered(item, result);
                                boolean goes = !result.failed()
                                        && !item.reasons().contains(HoldReason.WITHDRAWAL)
                                        && !item.withdraws();
                                return new Change(
                                        result.sample(),
                                        result.analyte(),
                                        now == null ? null : now.figures().shown(),
                                        now == null ? 0 : now.item(),
                                        goes ? result.shown() : null);
                            })
                            .toList()));
            return changes;
        });
    }

    String stamp(List<Item> items) throws IOException {
        Map<Long, List<Change>> changes = changes(items);
        return Disk.sha256(items.stream()
                .map(item -> item.number() + " " + item.stage() + " " + item.cause() + " " + changes.get(item.number()))
                .collect(Collectors.joining("\n")));
    }

    List<Item> decide(Decision decision, List<Item> items, String shown, Signature by) throws IOException {
        return store.change(transaction -> {
            if (!stamp(select(Selection.of(items))).equals(shown)) {
                throw Refusal.of(409, "refused.changed");
            }
            return new Decisions(config, transaction, by)
                    .decide(decision, Selection.of(items), false)
                    .items();
        });
    }
}
