package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.quantlims.api.result.Flag;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.Console;
import org.quantlims.cli.internal.service.outbox.Deliverable;
import org.quantlims.cli.internal.service.outbox.Item;

/** Prints items for a person. Names and answers come from outside, so control characters are taken out. */
public final class Listing {
    private final Console console;

    public Listing(Console console) {
        this.console = console;
    }

    public void line(String text) throws IOException {
        console.print(Printable.of(text) + "\n");
    }

    public void item(Item item) throws IOException {
        int tries = item.message() == null ? 0 : item.message().tries();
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

    public void message(Item.Message message) throws IOException {
        for (String line :
                new String(message.bytes(), StandardCharsets.UTF_8).lines().toList()) {
            line("    " + line.replace('\t', '→'));
        }
    }

    public void whole(Item item) throws IOException {
        item(item);
        line("Batch " + item.origin().batch() + ", archived as " + item.origin().archive());
        for (Deliverable result : item.results()) {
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
}
