package org.quantlims.internal.web.http;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Message;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.Tokens;
import org.quantlims.internal.service.account.UserRole;

/** One browser's login. Its id is the cookie's value, and its token is what its forms must send back. */
public final class Login {
    private static final Duration IDLE = Duration.ofHours(1);
    private static final Duration LONGEST = Duration.ofHours(12);

    private final String id = Tokens.next();
    private final String token = Tokens.next();
    private final String user;
    private final Accounts.@Nullable Account account;
    private final Instant began;
    private final AtomicReference<List<Message>> news = new AtomicReference<>(List.of());
    private volatile Instant seen;
    private volatile UserRole role = UserRole.APPROVER;
    private volatile String address = "";

    /** The account is null for the system's user under {@code quant open}. */
    Login(String user, Accounts.@Nullable Account account, Instant began) {
        this.user = user;
        this.account = account;
        this.began = began;
        this.seen = began;
    }

    public String user() {
        return user;
    }

    public String token() {
        return token;
    }

    String id() {
        return id;
    }

    Accounts.@Nullable Account account() {
        return account;
    }

    public UserRole role() {
        return role;
    }

    String address() {
        return address;
    }

    /** Notes a request, with the role that the user has now and the network address that it came from. */
    void touch(Instant now, UserRole current, String from) {
        seen = now;
        role = current;
        address = from;
    }

    boolean expired(Instant now) {
        return now.isAfter(began.plus(LONGEST)) || now.isAfter(seen.plus(IDLE));
    }

    /** Leaves sentences for the next page to show, and returns those that were left before. */
    List<Message> swapNews(List<Message> next) {
        return requireNonNull(news.getAndSet(next));
    }
}
