package org.quantlims.internal.service.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class StoreReadersTest {
    @TempDir
    Path folder;

    @Test
    void readsThatOverlapKeepTheirConnectionsUntilTheStoreIsClosed() throws IOException {
        try (Store store = Store.create(new StateFolder(folder), Clock.systemUTC())) {
            for (int round = 0; round < 3; round++) {
                store.read(first -> first.batches().find(1) == null
                        && store.read(second -> second.batches().find(1) == null));
                assertThat(connections()).as("the writer and two readers").isEqualTo(3);
            }
        }
        assertThat(connections()).isZero();
    }

    /** Each connection has SQLite's log open once. */
    private int connections() throws IOException {
        File log = folder.resolve("quant.db-wal").toFile().getCanonicalFile();
        int count = 0;
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            count += descriptor.getCanonicalFile().equals(log) ? 1 : 0;
        }
        return count;
    }
}
