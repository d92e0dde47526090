package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An export that is too large for the service's memory. */
class OutOfMemoryTest extends SiteWithFolder {
    @Test
    void itIsRejectedAndTheNextOneGoes() throws Exception {
        StringBuilder huge = new StringBuilder(Site.CURVE);
        IntStream.range(0, 200_000).forEach(i -> huge.append("L" + i + ",cortisol,unknown,,50000\n"));
        site.drop("huge.csv", huge.toString()).drop("next.csv", Site.export("S1", 50_000));
        Process service = site.start("-Xmx48m", "-XX:TieredStopAtLevel=1");
        try {
            Site.await("the next one", () -> site.files("out").stream().anyMatch(name -> !name.startsWith(".")));
        } finally {
            service.destroyForcibly().waitFor();
        }

        assertThat(sent()).containsExactly("S1 50.00 final");
        assertThat(folder.resolve("rejected/huge.csv.reason.txt")).content().contains("memory");
    }
}
