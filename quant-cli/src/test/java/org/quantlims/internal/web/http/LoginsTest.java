package org.quantlims.internal.web.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.QuickAccounts;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;

class LoginsTest {
    @Test
    void wrongPasswordsFromOneMachineKeepNoOtherWaiting(@TempDir Path state) throws IOException {
        Clock stopped = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);
        QuickAccounts.add(state, "analyst", "correct horse");
        try (Store store = Store.open(new StateFolder(state), stopped)) {
            Logins logins = new Logins(new Accounts(store), stopped);
            for (int i = 0; i < 3; i++) {
                assertThatThrownBy(() -> logins.logIn("analyst", "wrong", "corridor"))
                        .hasMessageContaining("is wrong");
            }

            assertThat(logins.logIn("analyst", "correct horse", "bench").user()).isEqualTo("analyst");
            assertThatThrownBy(() -> logins.logIn("analyst", "correct horse", "corridor"))
                    .hasMessageContaining("Try again in 2 s");
        }
    }
}
