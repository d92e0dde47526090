package org.quantlims.internal.web.http;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.PasswordHash;
import org.quantlims.internal.service.account.UserRole;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who is logged in. Logins live in memory, so a restart of the service ends them. */
@Singleton
public final class Logins {

    private static final Logger LOG = LoggerFactory.getLogger(Logins.class);
    private static final int MOST_WAITING = 8;

    private final Accounts accounts;
    private final Clock clock;
    private final Throttle throttle;
    private final Map<String, Login> byId = new ConcurrentHashMap<>();

    /** Passwords are checked one at a time, and few wait, so that guessing cannot starve the service or the page. */
    private final Semaphore waiting = new Semaphore(MOST_WAITING);

    @Inject
    Logins(Accounts accounts, Clock clock) {
        this.accounts = accounts;
        this.clock = clock;
        this.throttle = new Throttle(clock);
    }

    /** Checks a password, and throws a {@link Refusal} if it is wrong or must wait. */
    Login logIn(String user, String password, String from) throws IOException {
        if (!waiting.tryAcquire()) {
            throw Refusal.of(429, "login.wait", 5);
        }
        try {
            return enter(check(user, password, from), from);
        } finally {
            waiting.release();
        }
    }

    /** Asks a user for their password again, as for a signature. Wrong tries count as at a login. */
    public void confirm(Visit visit, String password) throws IOException {
        check(visit.user(), password, requireNonNull(visit.login()).address());
    }

    private synchronized Accounts.Account check(String user, String password, String from) throws IOException {
        long seconds = throttle.secondsToWait(user, from);
        if (seconds > 0) {
            throw Refusal.of(429, "login.wait", seconds);
        }
        Accounts.Account account = accounts.find(user);
        boolean right = (account == null ? PasswordHash.NOBODY : account.password()).matches(password);
        if (account == null || !right) {
            throttle.fail(user, from);
            // What was typed for an unknown name is often a password.
            LOG.warn("A login from {} as {} failed", from, account == null ? "an unknown user" : account.name());
            if (account != null) {
                accounts.note("login-failed", account.name(), from);
            }
            throw Refusal.of(401, "login.wrong");
        }
        throttle.forget(user, from);
        return account;
    }

    private Login enter(Accounts.Account account, String from) throws IOException {
        accounts.note("login", account.name(), from);
        Instant now = clock.instant();
        byId.values().removeIf(old -> old.account() != null && old.expired(now));
        Login login = new Login(account.name(), account, now);
        byId.put(login.id(), login);
        LOG.info("{} logged in from {}", account.name(), from);
        return login;
    }

    /** Returns the login of a cookie; null if it has expired, or its user is gone or has another password. */
    @Nullable
    Login find(String id, String from) throws IOException {
        Login login = byId.get(id);
        if (login == null
                || (login.account() != null
                        && (login.expired(clock.instant()) || !login.account().equals(accounts.find(login.user()))))) {
            byId.remove(id);
            return null;
        }
        login.touch(clock.instant(), login.account() == null ? UserRole.APPROVER : accounts.roleOf(login.user()), from);
        return login;
    }

    void logOut(Login login) {
        byId.remove(login.id());
    }

    /** Logs the system's user in, who has shown the secret of {@code quant open}. That login lasts while the program runs. */
    Login logInLocally() throws IOException {
        Login login = new Login(System.getProperty("user.name", "analyst"), null, clock.instant());
        accounts.note("login", login.user(), "this machine");
        byId.put(login.id(), login);
        return login;
    }
}
