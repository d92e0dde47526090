package org.quantlims.internal.service.account;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.Store;

/** Adds users whose hash is cheap, so that the many logins of the tests take no time. */
public final class QuickAccounts {
    private QuickAccounts() {}

    public static void add(Path state, String name, String password) throws IOException {
        try (Store store = ServiceState.forWriting(config(state), Clock.systemUTC())) {
            new Accounts(store).add(new Accounts.Account(name, PasswordHash.of(password, 10)), null, "test");
        }
    }

    private static ServiceConfig config(Path state) {
        Path site = state.getParent();
        return new ServiceConfig(
                site,
                List.of(),
                site.resolve("done"),
                site.resolve("rejected"),
                state,
                state.resolve("logs"),
                Duration.ZERO,
                List.of(),
                null);
    }
}
