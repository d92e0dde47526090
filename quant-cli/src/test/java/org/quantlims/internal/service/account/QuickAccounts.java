package org.quantlims.internal.service.account;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.quantlims.internal.service.store.State;

/** Adds users whose hash is cheap, so that the many logins of the tests take no time. */
public final class QuickAccounts {
    private QuickAccounts() {}

    public static void add(Path state, String name, String password) throws IOException {
        new Accounts(State.open(state, Clock.systemUTC()))
                .add(new Accounts.Account(name, PasswordHash.of(password, 10)), "test");
    }
}
