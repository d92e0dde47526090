package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Fixed rounding and specifications on their way to a LIMS. All batches are simulated. */
class ConformityTest extends SiteWithLims {
    private void method(String keys) throws IOException {
        Files.writeString(site.config.resolveSibling("method.yaml"), "unit: ng/mL\n" + keys);
    }

    @Test
    void aLimsGetsTheValueAsItIsReported() throws IOException {
        method("report: {decimals: 0}\nspecification: {high: 50}\n");
        site.drop("a.csv", Site.export("S1", 50_400, "S2", 50_600)).drain();
        assertThat(lis.briefs()).containsExactly("S1 50 F");
        assertThat(site.held()).containsExactly("S2 51");
    }

    @Test
    void theSameValueUnderATighterLimitIsNoRepeat() throws IOException {
        method("report: {decimals: 0}\nspecification: {high: 60}\n");
        site.drop("a.csv", Site.export("S1", 50_400)).drain();
        method("report: {decimals: 0}\nspecification: {high: 40}\n");
        site.drop("b.csv", Site.export("S1", 50_401)).drain();
        assertThat(lis.briefs()).containsExactly("S1 50 F");
        assertThat(site.held()).containsExactly("S1 50");
    }
}
