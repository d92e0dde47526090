package org.quantlims.internal.service;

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
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.ServiceStatus.Awaited;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.Drop;
import org.quantlims.internal.service.inbox.Inbox;
import org.quantlims.internal.service.inbox.NotSent;
import org.quantlims.internal.service.inbox.Restoration;
import org.quantlims.internal.service.inbox.UsedName;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.outbox.LastAnswer;
import org.quantlims.internal.service.store.State;

/** Gathers a {@link ServiceStatus}. */
final class StatusReader {
    /** How long work that needs nobody may take before it is taken for stuck. */
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private static final int LONGEST_REASON = 4000;

    private final List<String> problems = new ArrayList<>();
    private final ServiceConfig config;
    private final State state;

    StatusReader(ServiceConfig config, State state) {
        this.config = config;
        this.state = state;
    }

    ServiceStatus read() throws IOException {
        boolean running = state.isClaimed();
        String looked = state.jotted(Service.LAST_LOOK, String.class);
        Instant lastLook = looked == null ? null : Instant.parse(looked);
        List<ServiceStatus.Waiting> waiting = new ArrayList<>();
        for (InboxConfig inbox : config.inboxes()) {
            waiting.addAll(waiting(inbox));
        }
        ServiceStatus.Count pending =
                count(state.queues().stream().map(Item::queue).toList());
        if (running && isLongAgo(lastLook)) {
            problems.add("The service has not looked at its inboxes for a long time; see its log.");
        }
        if (running && isLongAgo(pending.oldest())) {
            problems.add("A message has been pending for a long time; see quant outbox list.");
        }
        checkState(running);
        return new ServiceStatus(
                running,
                lastLook,
                waiting,
                rejected(),
                count(List.of(Item.Stage.HELD.key())),
                pending,
                count(List.of(Item.Stage.REFUSED.key())),
                config.destinations().stream().map(this::receiver).toList(),
                NotSent.read(state).samples(),
                List.copyOf(problems));
    }

    private boolean isLongAgo(@Nullable Instant time) {
        return time != null && time.plus(PATIENCE).isBefore(state.now());
    }

    private void checkState(boolean running) throws IOException {
        for (String queue : state.queues()) {
            if (state.count(Item.queue(queue)) > 0
                    && config.destinations().stream().noneMatch(to -> to.name().equals(queue))) {
                problems.add("Messages are pending for " + queue + ", which the configuration no longer has.");
            }
        }
        if (Restoration.isUnsettled(state)
                || (!running
                        && state.exists()
                        && !Restoration.lostBatches(config, state).isEmpty())) {
            problems.add(
                    "The state was restored from a backup older than the archive. What may have been sent since is held once the service has started.");
        }
    }

    private List<ServiceStatus.Waiting> waiting(InboxConfig inbox) throws IOException {
        boolean valid = true;
        try {
            inbox.method();
        } catch (QuantException e) {
            valid = false;
            problems.add(
                    "The method of " + inbox.key() + " is invalid, so its batches wait: " + Printable.failure(e) + ".");
        }
        List<Drop> drops = List.of();
        try {
            drops = state.exists() || Files.exists(inbox.path()) ? new Inbox(inbox).look() : drops;
        } catch (IOException e) {
            problems.add("The inbox " + inbox.key() + " cannot be read (" + Printable.failure(e) + ").");
        }
        List<ServiceStatus.Waiting> waiting = new ArrayList<>();
        for (Drop drop : drops) {
            try {
                waiting.add(waiting(inbox, drop, valid));
            } catch (NoSuchFileException ignored) {
                // The service has just taken it.
            }
        }
        return waiting;
    }

    private ServiceStatus.Waiting waiting(InboxConfig inbox, Drop drop, boolean validMethod) throws IOException {
        Instant since = drop.first().arrived(inbox.path());
        Awaited awaited = drop.exports().isEmpty()
                ? Awaited.EXPORT
                : drop.waits(inbox) ? Awaited.SHEET : validMethod ? Awaited.TURN : Awaited.METHOD;
        boolean overdue = switch (awaited) {
            case EXPORT -> {
                // A sheet is meant to come first, and its export to follow by itself.
                UsedName name = UsedName.read(state.view(), inbox, drop.first());
                yield (name != null && name.lacksSheet())
                        || since.plus(inbox.sheetWait()).isBefore(state.now());
            }
            case SHEET -> since.plus(inbox.settle()).isBefore(state.now());
            case METHOD -> true;
            case TURN -> isLongAgo(since.plus(inbox.settle()));
        };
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
        if (!path.endsWith(Inbox.REASON)) {
            return null;
        }
        Path drop = Path.of(path.substring(0, path.length() - Inbox.REASON.length()));
        // The reason of a drop with a very long name is named after its batch.
        return Disk.exists(drop) || String.valueOf(drop.getFileName()).matches("\\d+") ? drop : null;
    }

    private ServiceStatus.Receiver receiver(Destination to) {
        LastAnswer last = LastAnswer.read(state, to.name());
        return last == null
                ? new ServiceStatus.Receiver(to.name(), to.delivery().address(), null, null, null)
                : new ServiceStatus.Receiver(
                        to.name(), to.delivery().address(), last.kind(), last.text(), Instant.parse(last.time()));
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
