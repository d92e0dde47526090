package org.quantlims.cli.internal.service.outbox;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.service.ServiceConfig;
import org.quantlims.cli.internal.service.outbox.Item.Stage;
import org.quantlims.cli.internal.service.store.State;
import org.quantlims.cli.internal.service.store.Transaction;

/** What waits in the outbox, and a person's decisions on it. All of it works while the service runs. */
public final class Decisions {
    private static final Pattern NUMBER_OR_ID = Pattern.compile("(\\d{1,18})(-[A-Z0-9]{6})?");

    private final ServiceConfig config;
    private final State state;

    /** Takes items one by one, since there may be more than the heap holds. */
    public interface Visitor {
        void visit(Item item) throws IOException;
    }

    public Decisions(ServiceConfig config, State state) {
        this.config = config;
        this.state = state;
    }

    /** Visits what is pending, then what is refused, then what is held. */
    public void visitWaiting(Visitor visitor) throws IOException {
        List<String> folders =
                new ArrayList<>(state.queues().stream().map(Item::queue).toList());
        folders.addAll(List.of(Stage.REFUSED.key(), Stage.HELD.key()));
        for (String folder : folders) {
            state.visit(folder, 0, number -> {
                Item item = state.view().read(folder + "/" + number + ".json", Item.class);
                if (item != null) {
                    visitor.visit(item);
                }
                return true;
            });
        }
    }

    /** Returns the item of a number, or of a control id, which starts with one. */
    public Item find(String name) throws IOException {
        return find(state.view(), name);
    }

    /** Decides on the items of these numbers, or with none on all that the decision is for. Returns what changed. */
    public List<Item> decide(Decision decision, List<String> numbers, String person, @Nullable String reason)
            throws IOException {
        if (!state.exists()) {
            throw QuantException.input(
                    state.root().toString(), "the service has not run on this state", "Check the configuration's path");
        }
        state.checkOwner();
        return state.change(transaction -> {
            KnownDestinations.update(transaction, config.destinations());
            List<String> names = new ArrayList<>(numbers);
            if (numbers.isEmpty()) {
                state.visit(decision.all().key(), 0, number -> names.add(String.valueOf(number)));
            }
            Map<Long, Item> items = new TreeMap<>();
            for (String name : names) {
                Item item = find(transaction, name);
                items.put(item.number(), item);
            }
            return decision.apply(transaction, config, List.copyOf(items.values()), person, reason);
        });
    }

    private Item find(Transaction transaction, String name) throws IOException {
        Matcher number = NUMBER_OR_ID.matcher(name);
        Item item =
                number.matches() ? new Outbox(transaction).find(Long.parseLong(number.group(1)), state.queues()) : null;
        if (item == null || (number.group(2) != null && !name.equals(item.messageId()))) {
            throw QuantException.input(
                    state.root().toString(),
                    "the outbox has no number " + QuantException.quote(name),
                    "Take a number from quant outbox list");
        }
        return item;
    }
}
