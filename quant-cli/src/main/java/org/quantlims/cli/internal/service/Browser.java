package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Opens an address in the user's browser. */
public final class Browser {
    private Browser() {}

    /**
     * Returns whether a browser could be started. Every user can read a process's arguments, so the address, which holds a secret,
     * goes through a file in a folder that only this user can read.
     */
    public static boolean open(String address, Path privateFolder) throws IOException {
        Path file = privateFolder.resolve("start.html");
        Files.writeString(
                file,
                "<!DOCTYPE html><title>Quant</title><meta http-equiv=\"refresh\" content=\"0;url=" + address
                        + "\"><a href=\"" + address + "\">Quant</a>\n");
        String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        List<String> command = system.startsWith("windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler", file.toString())
                : List.of(system.startsWith("mac") ? "open" : "xdg-open", file.toString());
        try {
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
