package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.quantlims.cli.internal.service.outbox.Item;
import org.quantlims.cli.internal.service.store.State;

/** Gathers a {@link ServiceStatus}. */
final class StatusReader {
    private final ServiceConfig config;
    private final State state;

    StatusReader(ServiceConfig config, State state) {
        this.config = config;
        this.state = state;
    }

    ServiceStatus read() throws IOException {
        return new ServiceStatus(
                state.isClaimed(),
                null,
                List.of(),
                List.of(),
                count(List.of(Item.Stage.HELD.key())),
                count(state.queues().stream().map(Item::queue).toList()),
                count(List.of(Item.Stage.REFUSED.key())),
                config.destinations().stream()
                        .map(to -> new ServiceStatus.Receiver(
                                to.name(), to.delivery().address(), null, null, null))
                        .toList(),
                List.of(),
                List.of());
    }

    private ServiceStatus.Count count(List<String> folders) throws IOException {
        long count = 0;
        List<Instant> firsts = new ArrayList<>();
        for (String folder : folders) {
            count += state.count(folder);
            state.visit(folder, 0, number -> {
                String file = folder + "/" + number + ".json";
                Item item = state.view().read(file, Item.class);
                if (item != null) {
                    firsts.add(
                            item.since() != null
                                    ? Instant.parse(item.since())
                                    : Instant.ofEpochMilli(
                                            state.root().resolve(file).toFile().lastModified()));
                }
                return item == null;
            });
        }
        return new ServiceStatus.Count(
                count, firsts.stream().min(Comparator.naturalOrder()).orElse(null));
    }
}
