package org.quantlims.internal.web.review;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Signature;
import org.quantlims.internal.service.store.Item;

/** Offers the outbox's decisions as buttons, and hands it the one that was pressed. */
final class Choices {
    static final int LONGEST_REASON = 500;

    private static final List<Decision> ORDER =
            List.of(Decision.RELEASE, Decision.RESEND, Decision.REBUILD, Decision.WITHDRAW, Decision.DISMISS);

    private final ServiceConfig config;
    private final ReviewOutbox decisions;

    /** What a form is about. */
    enum Scope {
        ITEM,
        CAUSE,
        BATCH
    }

    Choices(ServiceConfig config, ReviewOutbox decisions) {
        this.config = config;
        this.decisions = decisions;
    }

    List<Choice> offered(Scope scope, List<Item> items) throws IOException {
        List<Choice> choices = new ArrayList<>();
        Map<List<String>, String> stamps = new HashMap<>();
        for (Decision decision : ORDER) {
            List<Item> taken = taken(decision, scope, items);
            if (!taken.isEmpty()) {
                List<String> numbers = numbers(taken);
                if (!stamps.containsKey(numbers)) {
                    stamps.put(numbers, decisions.stamp(taken));
                }
                choices.add(
                        new Choice(decision, taken.size(), help(decision, taken), requireNonNull(stamps.get(numbers))));
            }
        }
        return choices;
    }

    /**
     * Carries out what a form asks, on the items that its button stood for.
     *
     * @return what came of it, in sentences
     */
    List<Message> decide(Visit form, Scope scope, List<Item> items) throws IOException {
        Decision decision = ORDER.stream()
                .filter(known -> Choice.key(known).equals(form.field("decision")))
                .findFirst()
                .orElseThrow(() -> Refusal.of(400, "refused.malformed"));
        String reason = form.field("reason").strip();
        if (reason.isEmpty() || reason.length() > LONGEST_REASON) {
            throw Refusal.of(400, "refused.reason", LONGEST_REASON);
        }
        List<Item> taken = taken(decision, scope, items);
        // To the outbox, no numbers would mean everything.
        if (taken.isEmpty()) {
            throw Refusal.of(409, "refused.changed");
        }

        try {
            return news(
                    decision,
                    taken,
                    decisions.decide(
                            decision,
                            taken,
                            form.field("shown-" + Choice.key(decision)),
                            new Signature(requireNonNull(form.login()).user(), reason)),
                    reason);
        } catch (QuantException e) {
            throw Refusal.of(
                    409,
                    "refused.decision",
                    String.valueOf(e.in(form.language()).getMessage()));
        }
    }

    private Message help(Decision decision, List<Item> taken) {
        Message usual = Visit.WORDS.get(
                "choice." + Choice.key(decision) + "." + taken.get(0).stage().key(),
                taken.stream().mapToInt(item -> item.results().size()).sum());
        Set<String> receivers = taken.stream().map(Item::destination).collect(Collectors.toSet());
        List<String> byHand = config.destinations().stream()
                .filter(to -> !to.withdraws())
                .map(Destination::name)
                .filter(receivers::contains)
                .toList();
        if (decision != Decision.WITHDRAW || byHand.isEmpty()) {
            return usual;
        }
        Message caveat = Visit.WORDS.get("choice.withdraw.byHand", Messages.listed(byHand));
        return byHand.size() == receivers.size() ? caveat : Message.join(" ", List.of(usual, caveat));
    }

    private static List<Message> news(Decision decision, List<Item> taken, List<Item> outcome, String reason) {
        Set<Long> held = outcome.stream()
                .filter(item -> item.stage() == Item.Stage.HELD)
                .map(Item::number)
                .collect(Collectors.toSet());
        long done = taken.stream().filter(item -> !held.contains(item.number())).count();
        long queued = outcome.stream()
                .filter(item -> item.stage() == Item.Stage.PENDING)
                .count();
        List<Message> news = new ArrayList<>();
        if (done > 0 || decision == Decision.WITHDRAW) {
            // A result counts as withdrawn only once the LIMS has been told, so the messages speak for that.
            if (decision != Decision.WITHDRAW) {
                news.add(Visit.WORDS.get("done." + Choice.key(decision), done));
            }
            news.add(Visit.WORDS.get("done.journal", reason));
        }
        String messages = switch (decision) {
            case DISMISS -> "done.completed";
            case WITHDRAW -> "done.withdraw";
            default -> "done.queued";
        };
        news.add(Visit.WORDS.get(queued > 0 ? messages : "done.nothing", queued));
        if (!held.isEmpty()) {
            news.add(Visit.WORDS.get(decision == Decision.WITHDRAW ? "done.byHand" : "done.held", held.size()));
        }
        return news;
    }

    private List<Item> taken(Decision decision, Scope scope, List<Item> items) throws IOException {
        List<Item> taken = items.stream()
                .filter(item -> fits(decision, scope, item) && decision.helps(item))
                .toList();
        boolean nothingToWithdraw = decision == Decision.WITHDRAW
                && decisions.changes(taken).values().stream()
                        .flatMap(List::stream)
                        .allMatch(change -> change.now() == null);
        return nothingToWithdraw ? List.of() : taken;
    }

    /** A batch's button takes what {@code quant outbox --batch} does. A message on its way is given up only alone. */
    private static boolean fits(Decision decision, Scope scope, Item item) {
        boolean named = scope == Scope.ITEM || (scope == Scope.CAUSE && item.stage() == Item.Stage.REFUSED);
        return named ? decision.allows(item) : decision.takesInBulk(item);
    }

    private static List<String> numbers(List<Item> items) {
        return items.stream().map(item -> String.valueOf(item.number())).toList();
    }
}
