package org.quantlims.internal.web.review;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Message;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.PasswordHash;
import org.quantlims.internal.service.account.Tokens;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who is logged in. Logins live in memory, so a restart of the service ends them. */
final class Logins {
    static final Duration IDLE = Duration.ofHours(1);
    static final Duration LONGEST = Duration.ofHours(12);

    private static final Logger LOG = LoggerFactory.getLogger(Logins.class);
    private static final int MOST_WAITING = 8;

    private final Accounts accounts;
    private final Clock clock;
    private final Throttle throttle;
    private final Map<String, Login> byId = new ConcurrentHashMap<>();

    /** Passwords are checked one at a time, and few wait, so that guessing cannot starve the service or the page. */
    private final Semaphore waiting = new Semaphore(MOST_WAITING);

    /**
     * One browser's login.
     *
     * @param id the cookie's value
     * @param token what its forms must send back
     * @param news what came of its last decision, until a page has shown that
     */
    record Login(
            String id,
            String token,
            Accounts.Account account,
            Instant began,
            AtomicReference<Instant> seen,
            AtomicReference<List<Message>> news) {
        String user() {
            return account.name();
        }

        boolean expired(Instant now) {
            return now.isAfter(began.plus(LONGEST))
                    || now.isAfter(requireNonNull(seen.get()).plus(IDLE));
        }
    }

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
            return check(user, password, from);
        } finally {
            waiting.release();
        }
    }

    private synchronized Login check(String user, String password, String from) throws IOException {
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
            throw Refusal.of(401, "login.wrong");
        }
        throttle.forget(user, from);
        Instant now = clock.instant();
        byId.values().removeIf(old -> old.expired(now));
        Login login = new Login(
                Tokens.next(),
                Tokens.next(),
                account,
                now,
                new AtomicReference<>(now),
                new AtomicReference<>(List.of()));
        byId.put(login.id(), login);
        LOG.info("{} logged in from {}", account.name(), from);
        return login;
    }

    /** Returns the login of a cookie; null if it has expired, or its user is gone or has another password. */
    @Nullable
    Login find(String id) throws IOException {
        Login login = byId.get(id);
        if (login == null || login.expired(clock.instant()) || !login.account().equals(accounts.find(login.user()))) {
            byId.remove(id);
            return null;
        }
        login.seen().set(clock.instant());
        return login;
    }

    void logOut(Login login) {
        byId.remove(login.id());
    }
}
