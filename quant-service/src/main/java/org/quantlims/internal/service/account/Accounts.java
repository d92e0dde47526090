package org.quantlims.internal.service.account;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.State;
import org.quantlims.internal.service.store.Transaction;

/** Who may log in. It is read from the state at each request, so a change needs no restart. */
public final class Accounts {
    /** The longest password, in characters. */
    public static final int LONGEST_PASSWORD = 256;

    private static final int SHORTEST_PASSWORD = 8;
    private static final String FOLDER = "users";
    private static final String FILE = FOLDER + "/accounts.json";
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");

    private final State state;

    /** One user, as the state stores it. */
    public record Account(String name, PasswordHash password) {}

    record Stored(List<Account> users) {}

    public Accounts(State state) {
        this.state = state;
    }

    public List<String> names() throws IOException {
        return all(state.view()).stream().map(Account::name).sorted().toList();
    }

    /** Throws what {@link #add} would for this name, so that nobody types a password in vain. */
    public void checkNew(String name) throws IOException {
        state.checkOwner();
        checkNew(state.view(), name);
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
        checkNew(account.name());
        Path folder = state.root().resolve(FOLDER);
        Disk.createFolder(folder);
        if (Files.getFileStore(folder).supportsFileAttributeView(PosixFileAttributeView.class)) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        state.change(transaction -> {
            checkNew(transaction, account.name());
            transaction.write(
                    FILE,
                    new Stored(Stream.concat(all(transaction).stream(), Stream.of(account))
                            .toList()));
            transaction.journal("user-added", "user", account.name(), "person", person);
            return true;
        });
    }

    /** Removes a user, whose logins end with that. */
    public void remove(String name, String person) throws IOException {
        state.checkOwner();
        Account account = find(name);
        if (account == null) {
            throw QuantException.input(
                    "user " + QuantException.quote(name), "there is no such user", "Take a name from quant users list");
        }
        state.change(transaction -> {
            transaction.write(
                    FILE,
                    new Stored(all(transaction).stream()
                            .filter(other -> !other.name().equals(account.name()))
                            .toList()));
            transaction.journal("user-removed", "user", account.name(), "person", person);
            return true;
        });
    }

    @Nullable
    public Account find(String name) throws IOException {
        return find(state.view(), name);
    }

    /** Returns what two spellings of one name share. Two users who differ in case alone would confuse a journal. */
    public static String key(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    private static void checkNew(Transaction transaction, String name) throws IOException {
        if (!NAME.matcher(name).matches()) {
            throw QuantException.input(
                    "user " + QuantException.quote(name),
                    "this name is not allowed",
                    "Use up to 64 letters, digits and . _ @ -, and start with a letter or a digit");
        }
        if (find(transaction, name) != null) {
            throw QuantException.input(
                    "user " + QuantException.quote(name),
                    "this user exists",
                    "To change a password, remove the user and add it again");
        }
    }

    private static @Nullable Account find(Transaction transaction, String name) throws IOException {
        return all(transaction).stream()
                .filter(account -> key(account.name()).equals(key(name)))
                .findFirst()
                .orElse(null);
    }

    private static List<Account> all(Transaction transaction) throws IOException {
        Stored stored = transaction.read(FILE, Stored.class);
        return stored == null ? List.of() : stored.users();
    }
}
