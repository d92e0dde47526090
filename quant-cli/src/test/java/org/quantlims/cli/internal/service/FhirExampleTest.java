package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.Cli;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.config.ServiceConfig;

class FhirExampleTest {
    /** Loading it connects to nothing, and refuses a key that nothing reads. */
    @Test
    void theManualShowsAWholeConfiguration() throws IOException {
        Path example = Cli.EXAMPLES.resolve("service/fhir.yaml");

        ServiceConfig config = ServiceConfig.load(example, Quant.create().plugins());

        assertThat(config.destinations())
                .map(destination -> destination.delivery().address())
                .containsExactly("https://lims.example/fhir");
        assertThat(Files.readString(Cli.ROOT.resolve("docs/fhir.md")))
                .contains(Files.readString(example).replaceFirst("#.*\\R", ""));
    }
}
