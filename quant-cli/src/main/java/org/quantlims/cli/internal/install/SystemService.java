package org.quantlims.cli.internal.install;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.quantlims.api.QuantException;

/** The system's way to run {@code quant watch} from its start, with nobody logged in. */
public interface SystemService {
    /** Returns that of this system. */
    static SystemService here() {
        Path lib = Installation.jar().getParent();
        Path home = lib == null || !lib.endsWith("lib") ? null : lib.getParent();
        if (home == null) {
            throw QuantException.input(
                    "service", "this Quant is not installed", "Install a package, and run this command from there");
        }
        return System.getProperty("os.name", "").startsWith("Windows")
                ? new WindowsService(home, SystemPrograms::run)
                : new SystemdService(home, Path.of("/"), SystemPrograms::run);
    }

    /**
     * Installs the service or changes the installed one, and starts it anew. Returns a note for the administrator.
     *
     * @param arguments those of {@code quant}, with absolute paths
     * @param folders all that the service writes to
     */
    String install(List<String> arguments, List<Path> folders, Path logs) throws IOException, InterruptedException;

    /** Stops the service and removes it, but none of its data. Returns false if there was none. */
    boolean remove() throws IOException, InterruptedException;
}
