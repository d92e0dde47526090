package org.quantlims.internal.service;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.ServiceStatus.Awaited;
import org.quantlims.internal.service.config.CertificateEnd;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.Drop;
import org.quantlims.internal.service.inbox.InboxScanner;
import org.quantlims.internal.service.inbox.MethodFile;
import org.quantlims.internal.service.inbox.Restoration;
import org.quantlims.internal.service.inbox.UsedName;
import org.quantlims.internal.service.outbox.LastAnswer;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.BatchOrders;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Items;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.Transaction;

/** Gathers a {@link ServiceStatus}. */
public final class StatusReader {
    /** How long work that needs nobody may take before it is taken for stuck. */
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private static final int LONGEST_REASON = 4000;
    private static final Messages WORDS = Messages.beside(StatusReader.class, "status");

    private final ServiceConfig config;
    private final Store store;
    private final StateFolder state;
    private final Restoration restoration;

    @Inject
    StatusReader(ServiceConfig config, Store store, StateFolder state, Restoration restoration) {
        this.config = config;
        this.store = store;
        this.state = state;
        this.restoration = restoration;
    }

    public ServiceStatus read() throws IOException {
        boolean running = state.isClaimed();
        Instant lastLook = Files.exists(state.lastLook())
                ? Files.getLastModifiedTime(state.lastLook()).toInstant()
                : null;
        boolean behind = !running && restoration.isBehind();
        return store.read(transaction -> {
            List<Message> problems = new ArrayList<>();
            List<ServiceStatus.Waiting> waiting = new ArrayList<>();
            for (InboxConfig inbox : config.inboxes()) {
                waiting.addAll(waiting(transaction, inbox, problems));
            }
            Items items = transaction.items();
            Items.Count pending = items.count(Item.Stage.PENDING);
            if (running && isLongAgo(lastLook)) {
                problems.add(WORDS.get("noLook"));
            }
            if (running && isLongAgo(pending.oldest())) {
                problems.add(WORDS.get("longPending"));
            }
            checkQueues(items, problems);
            checkOrders(transaction.orders(), problems);
            CertificateEnd.of(config).stream()
                    .filter(end -> end.isNear(store.now()))
                    .forEach(end -> problems.add(WORDS.get("certificate", end.words(store.now()))));
            if (behind) {
                problems.add(WORDS.get("behind"));
            } else if (items.countHeldFor(HoldReason.RESTORED) > 0) {
                problems.add(WORDS.get("restored"));
            }
            return new ServiceStatus(
                    running,
                    lastLook,
                    waiting,
                    rejected(),
                    items.count(Item.Stage.HELD),
                    pending,
                    items.count(Item.Stage.REFUSED),
                    config.destinations().stream()
                            .map(to -> receiver(transaction, to))
                            .toList(),
                    transaction.batches().latestNotSent(20),
                    List.copyOf(problems));
        });
    }

    private void checkQueues(Items items, List<Message> problems) {
        for (String queue : items.destinationsWithPending()) {
            if (config.destinations().stream().noneMatch(to -> to.name().equals(queue))) {
                problems.add(WORDS.get("noDestination", queue));
            }
            long slowed = items.countTriedHourly(queue);
            if (slowed > 0) {
                problems.add(WORDS.get(slowed == 1 ? "hourly.one" : "hourly", queue, slowed));
            }
        }
    }

    private static void checkOrders(BatchOrders orders, List<Message> problems) {
        Map<String, List<String>> byFailure = new TreeMap<>();
        for (BatchOrders.Waiting waiting : orders.waiting()) {
            String failure = orders.failure(waiting.batch());
            if (failure != null) {
                byFailure.computeIfAbsent(failure, same -> new ArrayList<>()).add(String.valueOf(waiting.batch()));
            }
        }
        byFailure.forEach((failure, batches) -> problems.add(
                batches.size() == 1
                        ? WORDS.get("noOrders.one", batches.get(0), failure)
                        : WORDS.get("noOrders", batches.size(), failure)));
    }

    private boolean isLongAgo(@Nullable Instant time) {
        return time != null && time.plus(PATIENCE).isBefore(store.now());
    }

    private List<ServiceStatus.Waiting> waiting(Transaction transaction, InboxConfig inbox, List<Message> problems)
            throws IOException {
        boolean valid = true;
        try {
            MethodFile.read(transaction, inbox);
        } catch (QuantException e) {
            valid = false;
            problems.add(WORDS.get("method", inbox.key(), Printable.failure(e)));
        }
        List<Drop> drops = List.of();
        try {
            drops = state.exists() || Files.exists(inbox.path()) ? new InboxScanner(inbox).look() : drops;
        } catch (IOException e) {
            problems.add(WORDS.get("inbox", inbox.key(), Printable.failure(e)));
        }
        List<ServiceStatus.Waiting> waiting = new ArrayList<>();
        for (Drop drop : drops) {
            try {
                waiting.add(waiting(transaction, inbox, drop, valid, problems));
            } catch (NoSuchFileException ignored) {
                // The service has just taken it.
            }
        }
        return waiting;
    }

    private ServiceStatus.Waiting waiting(
            Transaction transaction, InboxConfig inbox, Drop drop, boolean validMethod, List<Message> problems)
            throws IOException {
        Instant since = drop.first().arrived(inbox.path());
        Awaited awaited = drop.exports().isEmpty()
                ? Awaited.EXPORT
                : drop.waits(inbox) && !drop.unfinished() ? Awaited.SHEET : validMethod ? Awaited.TURN : Awaited.METHOD;
        boolean overdue = switch (awaited) {
            case EXPORT -> {
                // A sheet is meant to come first, and its export to follow by itself.
                UsedName name = UsedName.read(transaction, inbox, drop.first());
                yield (name != null && !name.hadSheet())
                        || since.plus(inbox.sheetWait()).isBefore(store.now());
            }
            case SHEET -> since.plus(inbox.settle()).isBefore(store.now());
            case METHOD -> true;
            case TURN -> isLongAgo(since.plus(inbox.settle()));
        };
        if (overdue && awaited == Awaited.TURN && drop.unfinished()) {
            problems.add(WORDS.get("temporaryName", drop.first().shown()));
        }
        return new ServiceStatus.Waiting(inbox.key(), drop.first().shown(), awaited, since, overdue);
    }

    /** A drop counts as rejected until a person takes it, or its reason, out of the folder. */
    private List<ServiceStatus.Rejected> rejected() throws IOException {
        if (!Files.isDirectory(config.rejected())) {
            return List.of();
        }
        Path folder = config.rejected().toRealPath();
        List<ServiceStatus.Rejected> rejected = new ArrayList<>();
        Files.walkFileTree(folder, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes facts) throws IOException {
                Path drop = facts.isRegularFile() ? dropExplainedBy(file) : null;
                if (drop != null) {
                    try (InputStream in = Files.newInputStream(file)) {
                        rejected.add(new ServiceStatus.Rejected(
                                folder.relativize(drop).toString(),
                                new String(in.readNBytes(LONGEST_REASON), StandardCharsets.UTF_8).strip(),
                                facts.lastModifiedTime().toInstant()));
                    }
                }
                return FileVisitResult.CONTINUE;
            }

            /** A drop may have been rejected because a part of it cannot be read. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
                return file.equals(folder) ? super.visitFileFailed(file, e) : FileVisitResult.CONTINUE;
            }
        });
        rejected.sort(Comparator.comparing(ServiceStatus.Rejected::since)
                .reversed()
                .thenComparing(ServiceStatus.Rejected::name));
        return rejected;
    }

    /** Returns null if the file is no reason, or its drop has been taken away. */
    private static @Nullable Path dropExplainedBy(Path file) {
        String path = file.toString();
        if (!path.endsWith(InboxScanner.REASON)) {
            return null;
        }
        Path drop = Path.of(path.substring(0, path.length() - InboxScanner.REASON.length()));
        // The reason of a drop with a very long name is named after its batch.
        return Disk.exists(drop) || String.valueOf(drop.getFileName()).matches("\\d+") ? drop : null;
    }

    private static ServiceStatus.Receiver receiver(Transaction transaction, Destination to) {
        LastAnswer last = transaction.facts().get(LastAnswer.TOPIC, to.name());
        return last == null
                ? new ServiceStatus.Receiver(to.name(), to.delivery().address(), null, null, null)
                : new ServiceStatus.Receiver(to.name(), to.delivery().address(), last.kind(), last.text(), last.time());
    }
}
