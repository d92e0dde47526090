package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;

/** The manual's whole configurations deliver the example's export. */
class ExampleRoutesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void copyTheExample() throws IOException {
        Path example = Cli.EXAMPLES.resolve("service");
        try (Stream<Path> files = Files.walk(example)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(example.relativize(file)));
            }
        }
    }

    private void watchOnce(String name, int port) throws IOException {
        Path config = folder.resolve(name);
        Files.writeString(config, Files.readString(config).replace("2575", "" + port) + "settleSeconds: 0\n");
        Cli run = Cli.run("watch", config, "--once");
        assertThat(folder.resolve("done")).as(run.err()).isDirectory();
    }

    private String dropped(String name) throws IOException {
        Files.createDirectory(folder.resolve("out"));
        watchOnce(name, 0);
        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            List<Path> tables =
                    files.filter(file -> file.toString().endsWith(".csv")).toList();
            assertThat(tables).hasSize(1);
            return Files.readString(tables.get(0));
        }
    }

    @Test
    void hl7SendsEachResultUnderItsOrderFromTheWorklist() throws Exception {
        try (Receiver receiver = new Receiver()) {
            watchOnce("hl7.yaml", receiver.port());

            assertThat(receiver.got)
                    .extracting(got -> String.join(
                            " ", got.sample(), got.obr(2), got.field("/PATIENT_RESULT/PATIENT/PID-3"), got.obr(7)))
                    .containsExactly(
                            "SIMULATED-01 O-1001 P-17 20260302083000+0100",
                            "SIMULATED-02 O-1002 P-23 20260302084500+0100");
            assertThat(Cli.run("outbox", "list", folder.resolve("hl7.yaml")).out())
                    .contains("SIMULATED-03", "cancelled");
        }
    }

    @Test
    void theDropFolderGetsItsColumns() throws IOException {
        assertThat(dropped("drop-folder.yaml"))
                .matches("ID;Test;Value;Unit;Status\r\nSIMULATED-01;CORT;12\\d\\.\\d;ng/mL;final\r\n"
                        + "SIMULATED-02;CORT;<25;ng/mL;final\r\n");
    }

    @Test
    void senaiteGetsOnlyWhatItCanRead() throws IOException {
        assertThat(dropped("senaite.yaml")).matches("SampleID,CORT,end\r?\nSIMULATED-01,12\\d\\.\\d,end\r?\nend\r?\n");
    }
}
