package org.quantlims.cli.internal.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;

/** What the system's programs are told. .ci/check-packages runs the Windows service itself. */
class SystemServiceTest {
    private final List<String> commands = new ArrayList<>();
    private String failing = "nothing";

    @TempDir
    Path root;

    private SystemPrograms.Outcome run(List<String> command) {
        String line = String.join(" ", command);
        commands.add(line);
        if (line.contains("sc.exe delete")) {
            failing = "reg.exe";
        }
        return line.matches(".*(" + failing + ").*")
                ? new SystemPrograms.Outcome(1, "Access is\r\ndenied.\r\n")
                : new SystemPrograms.Outcome(0, "");
    }

    private SystemService systemd(String... files) throws IOException {
        Files.createDirectories(root.resolve("etc/systemd/system"));
        for (String file : files) {
            Files.createDirectories(root.resolve(file).getParent());
            Files.createFile(root.resolve(file));
        }
        return new SystemdService(Path.of("/opt/quant"), root, this::run);
    }

    private SystemService windows() throws IOException {
        Files.createFile(Files.createDirectories(root.resolve("lib/procrun")).resolve("prunsrv.exe"));
        return new WindowsService(root, this::run);
    }

    private void install(SystemService service, String config) throws IOException, InterruptedException {
        service.install(List.of("watch", config), List.of(Path.of("/srv/lab 5%"), Path.of("/home/gc/in")), root);
    }

    @Test
    void systemdIsGivenTheConfigurationAndItsFoldersUntilTheServiceIsRemoved() throws Exception {
        SystemService service = systemd("run/systemd/system/running", "lib/systemd/system/quant.service");
        Path settings = root.resolve("etc/systemd/system/quant.service.d/config.conf");

        install(service, "/srv/lab 5%/$a.yaml");
        assertThat(Files.readAllLines(settings))
                .containsSubsequence(
                        "[Unit]",
                        "RequiresMountsFor=\"/srv/lab 5%%\"",
                        "[Service]",
                        "ExecStart=",
                        "ExecStart=\"/opt/quant/bin/quant\" \"watch\" \"/srv/lab 5%%/$$a.yaml\"",
                        "ReadWritePaths=\"-/srv/lab 5%%\"",
                        "ReadWritePaths=\"-/home/gc/in\"",
                        "ProtectHome=read-only");

        assertThat(service.remove()).isTrue();
        assertThat(service.remove()).isFalse();
        assertThat(settings).doesNotExist();
        assertThat(commands)
                .containsExactly(
                        "systemctl daemon-reload",
                        "systemctl enable quant.service",
                        "systemctl restart quant.service",
                        "systemctl disable --now quant.service",
                        "systemctl daemon-reload");
    }

    @Test
    void whatSystemdLacksIsNamedWithWhatToRun() {
        assertThatThrownBy(() -> install(systemd(), "/a.yaml")).hasMessageContaining("does not run systemd");
        assertThatThrownBy(() -> install(systemd("run/systemd/system/running"), "/a.yaml"))
                .hasMessageContaining("sudo cp /opt/quant/examples/service/quant.service /etc/systemd/system/");
        assertThatThrownBy(() -> install(systemd("etc/systemd/system/quant.service"), "/a\nUser=root"))
                .hasMessageContaining("line break");
        assertThat(commands).isEmpty();
    }

    @Test
    void aSecondInstallOnWindowsReplacesTheService() throws Exception {
        SystemService service = windows();
        failing = "reg.exe";
        install(service, "C:\\Lab #2\\service.yaml");
        assertThat(commands.get(1))
                .contains("//IS//Quant", "NetworkService", "--StartParams='watch';'C:\\Lab #2\\service.yaml'");

        commands.clear();
        failing = "nothing";
        install(service, "C:\\Lab\\service.yaml");
        assertThat(String.join("\n", commands))
                .containsSubsequence(
                        "net.exe stop Quant", "sc.exe delete Quant", "//IS//Quant", "C:\\Lab\\service.yaml")
                .endsWith("net.exe start Quant");
    }

    @Test
    void aRefusalOfWindowsComesWithItsRemedy() throws IOException {
        SystemService service = windows();
        failing = "reg.exe|//IS";
        assertThatThrownBy(() -> install(service, "C:\\O'Neil\\a.yaml")).hasMessageContaining("apostrophe");
        assertThatThrownBy(() -> install(service, "C:\\a.yaml"))
                .hasMessageContainingAll("(Access is denied.)", "Run as administrator");
    }

    @Test
    void aFaultyConfigurationIsRefusedBeforeTheSystemIsAsked() throws IOException {
        Cli run = Cli.run(
                "service", "install", Files.writeString(root.resolve("a.yaml"), "inbox: in\nmethod: no.yaml\n"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("no.yaml");
    }
}
