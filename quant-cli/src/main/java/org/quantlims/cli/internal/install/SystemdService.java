package org.quantlims.cli.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;

/**
 * The systemd unit {@code quant.service}, and the file beside it that names the lab's configuration and folders.
 *
 * @param root where the system's files are
 */
record SystemdService(Path home, Path root, SystemPrograms programs) implements SystemService {
    private static final String UNIT = "quant.service";

    @Override
    public String install(List<String> arguments, List<Path> folders, Path logs)
            throws IOException, InterruptedException {
        if (!Files.isDirectory(root.resolve("run/systemd/system"))) {
            throw QuantException.input(
                    "service",
                    "this system does not run systemd",
                    "Have its own service manager run quant watch CONFIG");
        }
        if (Stream.of("etc", "lib").noneMatch(top -> Files.exists(root.resolve(top + "/systemd/system/" + UNIT)))) {
            throw QuantException.input(
                    "service",
                    "its user and its unit are missing",
                    "Run \"sudo useradd --system --home-dir /var/lib/quant --create-home quant\" and \"sudo cp "
                            + home.resolve("examples/service/" + UNIT)
                            + " /etc/systemd/system/\", and then this again");
        }
        String settings = settings(arguments, folders);
        checkRights();
        Files.createDirectories(settingsFolder());
        Files.writeString(settingsFile(), settings);
        systemctl("daemon-reload");
        systemctl("enable", UNIT);
        systemctl("restart", UNIT);
        return "It runs as the user quant, who must be allowed to change its folders.";
    }

    private String settings(List<String> arguments, List<Path> folders) {
        StringBuilder text = new StringBuilder("# Written by \"quant service install\", which replaces it.\n[Unit]\n");
        folders.forEach(folder -> text.append("RequiresMountsFor=" + quote(folder.toString()) + "\n"));
        String command = Stream.concat(Stream.of(home.resolve("bin/quant").toString()), arguments.stream())
                .map(word -> quote(word).replace("$", "$$"))
                .collect(Collectors.joining(" "));
        text.append("\n[Service]\nExecStart=\nExecStart=" + command + "\n");
        // With the minus, a folder that is missing does not stop the start.
        folders.forEach(folder -> text.append("ReadWritePaths=" + quote("-" + folder) + "\n"));
        if (Stream.concat(Stream.of(home), folders.stream()).anyMatch(folder -> folder.startsWith("/home"))) {
            text.append("ProtectHome=read-only\n");
        }
        return text.toString();
    }

    private static String quote(String word) {
        if (word.chars().anyMatch(c -> c == '"' || c == '\\' || Character.isISOControl(c))) {
            throw QuantException.input(
                    Printable.of(word),
                    "systemd cannot be given a path with a quotation mark, a backslash or a line break",
                    "Rename it");
        }
        return '"' + word.replace("%", "%%") + '"';
    }

    @Override
    public boolean remove() throws IOException, InterruptedException {
        if (!Files.exists(settingsFile())) {
            return false;
        }
        checkRights();
        systemctl("disable", "--now", UNIT);
        Files.delete(settingsFile());
        systemctl("daemon-reload");
        return true;
    }

    private void checkRights() {
        if (!Files.isWritable(root.resolve("etc/systemd/system"))) {
            throw QuantException.input("service", "only root may change it", "Run the command with sudo");
        }
    }

    private Path settingsFolder() {
        return root.resolve("etc/systemd/system/" + UNIT + ".d");
    }

    private Path settingsFile() {
        return settingsFolder().resolve("config.conf");
    }

    private void systemctl(String... arguments) throws IOException, InterruptedException {
        programs.require(
                Stream.concat(Stream.of("systemctl"), Stream.of(arguments)).toList(),
                "systemctl " + arguments[0] + " failed",
                "See journalctl -u quant");
    }
}
