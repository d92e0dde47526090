package org.quantlims.internal.service.workbench;

import java.util.List;
import java.util.stream.Stream;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.store.Facts;

/**
 * One person's unsaved edits of a batch. It is stored, so it outlasts a reload and a restart, and it sends nothing.
 *
 * @param parent the revision that it began from
 * @param steps the state after each edit, oldest first, for undoing
 */
public record Draft(int parent, List<Edit> steps) {
    static final Facts.Topic<Draft> TOPIC = new Facts.Topic<>("draft", Draft.class);

    private static final int MOST_STEPS = 50;

    static String name(long batch, String person) {
        return batch + "\n" + Accounts.key(person);
    }

    Edit edit() {
        return steps.get(steps.size() - 1);
    }

    Draft plus(Edit edit) {
        return new Draft(
                parent,
                Stream.concat(steps.stream().skip(steps.size() < MOST_STEPS ? 0 : 1), Stream.of(edit))
                        .toList());
    }
}
