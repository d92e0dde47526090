package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.quantlims.api.result.Flag;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.internal.service.outbox.ItemGroup;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.OutboundMessage;

/** Prints items for a person. Names and answers come from outside, so control characters are taken out. */
public final class Listing {
    /** How many of a kind are shown where there may be thousands. */
    public static final int FEW = 10;

    private final Console console;

    public Listing(Console console) {
        this.console = console;
    }

    /** Returns the first few of some names, and how many follow. */
    public static String some(List<String> names) {
        return names.stream().limit(FEW).collect(Collectors.joining(", "))
                + (names.size() > FEW ? ", and " + (names.size() - FEW) + " more" : "");
    }

    /** Prints items by batch and cause. Of a long group only the first few follow, unless all are asked for. */
    public void grouped(Consumer<Consumer<Item>> source, boolean whole) {
        Map<ItemGroup, List<Item>> shown = new TreeMap<>(ItemGroup.ORDER);
        Map<ItemGroup, Long> counts = new TreeMap<>(ItemGroup.ORDER);
        source.accept(item -> {
            ItemGroup group = new ItemGroup(item.origin(), item.stage(), item.cause(), 1, item);
            if (counts.merge(group, 1L, Long::sum) <= FEW || whole) {
                shown.computeIfAbsent(group, first -> new ArrayList<>()).add(item);
            }
        });
        long batch = -1;
        for (Map.Entry<ItemGroup, List<Item>> entry : shown.entrySet()) {
            ItemGroup group = entry.getKey();
            if (group.origin().batch() != batch) {
                print(batch < 0 ? "" : "\n");
                line("Batch " + group.origin().batch() + ", " + group.origin().archive());
                batch = group.origin().batch();
            }
            long count = counts.getOrDefault(group, 0L);
            boolean held = group.stage() == Item.Stage.HELD;
            line("- " + count + " " + group.stage().key() + (held ? " for " + group.cause() : ""));
            for (Item item : entry.getValue()) {
                item(item);
            }
            if (count > entry.getValue().size()) {
                line("       and " + (count - entry.getValue().size()) + " more: list them with --batch " + batch
                        + (held ? " --flag " + group.cause() : ""));
            }
        }
        if (shown.isEmpty()) {
            line(whole ? "Nothing that waits matches." : "Nothing is pending, held or refused.");
        }
    }

    public void line(String text) {
        print(Printable.of(text) + "\n");
    }

    public void item(Item item) {
        int tries = item.tries();
        line(String.format(
                Locale.ROOT,
                "%-6d %-8s %s: %s",
                item.number(),
                item.stage().key(),
                item.destination(),
                item.summary()));
        if (!item.note().isEmpty()) {
            line(" ".repeat(16) + (tries > 0 ? "try " + tries + ": " : "") + item.note());
        }
    }

    public void message(OutboundMessage message) {
        for (String line :
                new String(message.bytes(), StandardCharsets.UTF_8).lines().toList()) {
            line("    " + line.replace('\t', '→'));
        }
    }

    public void whole(Item item) {
        item(item);
        line("Batch " + item.origin().batch() + ", archived as " + item.origin().archive());
        for (ReportedResult result : item.results()) {
            line("  " + result.sample() + " " + result.analyte() + " " + result.shown());
            for (Flag flag : result.flags()) {
                line("    " + flag.severity().key() + " " + flag.code() + ": " + flag.message());
            }
        }
        if (item.message() != null) {
            line("Message " + item.message().id());
            message(item.message());
        }
    }

    /** Prints text as it is. Items are printed while they are read, where no checked exception can pass. */
    public void print(String text) {
        try {
            console.print(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
