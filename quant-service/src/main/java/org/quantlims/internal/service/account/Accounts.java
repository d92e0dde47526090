package org.quantlims.internal.service.account;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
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

    public static final int SHORTEST_PASSWORD = 8;

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");

    /** By {@link #key}. */
    public static final Facts.Topic<Account> TOPIC = new Facts.Topic<>("account", Account.class);

    /** By {@link #key}. A role outlasts its user, who gets it back when added again. */
    private static final Facts.Topic<UserRole> ROLES = new Facts.Topic<>("role", UserRole.class);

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

    /** Adds a user. With no role, it is the one that the name had before, or else approver. The journal names the person who did so. */
    public void add(String name, String password, @Nullable UserRole role, String person) throws IOException {
        add(new Account(name, hashOfNew(password)), role, person);
    }

    private static PasswordHash hashOfNew(String password) {
        checkPassword(password);
        return PasswordHash.of(password);
    }

    /** Throws if a new password is too short or too long. */
    public static void checkPassword(String password) {
        int length = password.codePointCount(0, password.length());
        if (length < SHORTEST_PASSWORD || length > LONGEST_PASSWORD) {
            throw QuantException.input(
                    "the password",
                    "it is too " + (length < SHORTEST_PASSWORD ? "short" : "long"),
                    "Give one of " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD + " characters");
        }
    }

    public void add(Account account, @Nullable UserRole role, String person) throws IOException {
        store.update(transaction -> {
            checkNew(transaction, account.name());
            transaction.facts().put(TOPIC, key(account.name()), account);
            if (role != null) {
                transaction.facts().put(ROLES, key(account.name()), role);
            }
            transaction.journal(
                    "user-added",
                    "user",
                    account.name(),
                    "role",
                    roleOf(transaction, account.name()).key(),
                    "person",
                    person);
        });
    }

    /** Returns a user's role. One who was never given a role is an approver, as is the system's user under {@code quant open}. */
    public static UserRole roleOf(Transaction transaction, String name) {
        return requireNonNullElse(transaction.facts().get(ROLES, key(name)), UserRole.APPROVER);
    }

    public UserRole roleOf(String name) throws IOException {
        return store.read(transaction -> roleOf(transaction, name));
    }

    /** Gives a user a role, which holds from their next request on. */
    public void setRole(String name, UserRole role, String person) throws IOException {
        Account account = existing(name);
        store.update(transaction -> {
            transaction.journal(
                    "role-changed",
                    "user",
                    account.name(),
                    "before",
                    roleOf(transaction, name).key(),
                    "after",
                    role.key(),
                    "person",
                    person);
            transaction.facts().put(ROLES, key(name), role);
        });
    }

    /** Gives a user a new password, which ends their logins. */
    public void changePassword(String name, String password) throws IOException {
        Account changed = new Account(existing(name).name(), hashOfNew(password));
        store.update(transaction -> {
            if (transaction.facts().get(TOPIC, key(name)) != null) {
                transaction.facts().put(TOPIC, key(name), changed);
                transaction.journal("password-changed", "user", changed.name(), "person", changed.name());
            }
        });
    }

    /** Enters a login or a wrong password into the audit trail. */
    public void note(String event, String user, String from) throws IOException {
        store.update(transaction -> transaction.journal(event, "person", user, "from", from));
    }

    /** Returns whether a user may be called so. */
    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Returns a user, or throws if there is none of that name. */
    public Account existing(String name) throws IOException {
        Account account = find(name);
        if (account == null) {
            throw QuantException.input(
                    "user " + QuantException.quote(name), "there is no such user", "Take a name from quant users list");
        }
        return account;
    }

    /** Removes a user, whose logins end with that. */
    public void remove(String name, String person) throws IOException {

        Account account = existing(name);
        store.update(transaction -> {
            transaction.facts().delete(TOPIC, key(name));
            transaction.journal("user-removed", "user", account.name(), "person", person);
        });
    }

    @Nullable
    public Account find(String name) throws IOException {
        return store.find(transaction -> transaction.facts().get(TOPIC, key(name)));
    }

    /** Returns what two spellings of one name share. Two users who differ in case alone would confuse a journal. */
    public static String key(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    private static void checkNew(Transaction transaction, String name) {
        if (!isName(name)) {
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
