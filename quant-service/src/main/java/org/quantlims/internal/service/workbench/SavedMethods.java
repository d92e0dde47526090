package org.quantlims.internal.service.workbench;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.Store;

/** The methods that analysts have saved under a name. An inbox's method file is never written. */
public final class SavedMethods {
    private static final Facts.Topic<String> TOPIC = new Facts.Topic<>("saved-method", String.class);

    private final Store store;

    @Inject
    SavedMethods(Store store) {
        this.store = store;
    }

    public List<String> names() throws IOException {
        return store.read(transaction -> transaction.facts().all(TOPIC)).keySet().stream()
                .sorted()
                .toList();
    }

    /** Returns a method's text; null if there is none of that name. */
    public @Nullable String find(String name) throws IOException {
        return store.find(transaction -> transaction.facts().get(TOPIC, name));
    }

    /** Saves a method. It returns false, and saves nothing, if another has that name and is not to be replaced. */
    public boolean save(String name, String text, String person, boolean replace) throws IOException {
        return store.change(transaction -> {
            String other = transaction.facts().get(TOPIC, name);
            if (other != null && !other.equals(text) && !replace) {
                return false;
            }
            transaction.facts().put(TOPIC, name, text);
            transaction.journal("method-saved", "name", name, "sha256", Disk.sha256(text), "person", person);
            return true;
        });
    }
}
