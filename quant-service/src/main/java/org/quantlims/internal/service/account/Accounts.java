package org.quantlims.internal.service.account;

import jakarta.inject.Inject;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.Transaction;

/** Who may log in. It is read from the state at each request, so a change needs no restart. */
public final class Accounts {
    /** The longest password, in characters. */
    public static final int LONGEST_PASSWORD = 256;

    private static final int SHORTEST_PASSWORD = 8;

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");

    /** By {@link #key}. */
    public static final Facts.Topic<Account> TOPIC = new Facts.Topic<>("account", Account.class);

    private final Store store;

    /** One user, as the state stores it. */
    public record Account(String name, PasswordHash password) {}

    @Inject
    public Accounts(Store store) {
        this.store = store;
    }

    public List<String> names() throws IOException {
        return store.read(transaction -> transaction.facts().all(TOPIC)).values().stream()
                .map(Account::name)
                .sorted()
                .toList();
    }

    /** Throws what {@link #add} would for this name, so that nobody types a password in vain. */
    public void checkNew(String name) throws IOException {
        store.read(transaction -> {
            checkNew(transaction, name);
            return true;
        });
    }

    /** Adds a user. The journal names the person who did so. */
    public void add(String name, String password, String person) throws IOException {
        int length = password.codePointCount(0, password.length());
        if (length < SHORTEST_PASSWORD || length > LONGEST_PASSWORD) {
            throw QuantException.input(
                    "the password",
                    "it is too " + (length < SHORTEST_PASSWORD ? "short" : "long"),
                    "Give one of " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD + " characters");
        }
        add(new Account(name, PasswordHash.of(password)), person);
    }

    public void add(Account account, String person) throws IOException {
        store.update(transaction -> {
            checkNew(transaction, account.name());
            transaction.facts().put(TOPIC, key(account.name()), account);
            transaction.journal("user-added", "user", account.name(), "person", person);
        });
    }

    /** Removes a user, whose logins end with that. */
    public void remove(String name, String person) throws IOException {

        Account account = find(name);
        if (account == null) {
            throw QuantException.input(
                    "user " + QuantException.quote(name), "there is no such user", "Take a name from quant users list");
        }
        store.update(transaction -> {
            transaction.facts().delete(TOPIC, key(name));
            transaction.journal("user-removed", "user", account.name(), "person", person);
        });
    }

    @Nullable
    public Account find(String name) throws IOException {
        return store.read(transaction -> Optional.ofNullable(transaction.facts().get(TOPIC, key(name))))
                .orElse(null);
    }

    /** Returns what two spellings of one name share. Two users who differ in case alone would confuse a journal. */
    public static String key(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    private static void checkNew(Transaction transaction, String name) {
        if (!NAME.matcher(name).matches()) {
            throw QuantException.input(
                    "user " + QuantException.quote(name),
                    "this name is not allowed",
                    "Use up to 64 letters, digits and . _ @ -, and start with a letter or a digit");
        }
        if (transaction.facts().get(TOPIC, key(name)) != null) {
            throw QuantException.input(
                    "user " + QuantException.quote(name),
                    "this user exists",
                    "To change a password, remove the user and add it again");
        }
    }
}
