package org.quantlims.internal.web.review;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.internal.service.outbox.Group;
import org.quantlims.internal.service.store.Item;

/** A batch on the first page: what of it waits, the largest cause first. */
record BatchLine(Item.Origin origin, List<Group> groups) {
    /** Returns the batches that need a decision, oldest first, and then those that are only on their way. */
    static List<BatchLine> of(List<Group> groups) {
        return groups.stream()
                .sorted(Comparator.comparingLong(group -> -group.count()))
                .collect(Collectors.groupingBy(Group::origin))
                .entrySet()
                .stream()
                .map(batch -> new BatchLine(batch.getKey(), batch.getValue()))
                .sorted(Comparator.comparing((BatchLine line) -> line.causes().isEmpty())
                        .thenComparingLong(line -> line.origin().batch()))
                .toList();
    }

    long count(Item.Stage stage) {
        return groups.stream()
                .filter(group -> group.stage() == stage)
                .mapToLong(Group::count)
                .sum();
    }

    /** Returns the groups that need a person. */
    List<Group> causes() {
        return groups.stream()
                .filter(group -> group.stage() != Item.Stage.PENDING)
                .toList();
    }
}
