package org.quantlims.cli.internal.install;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;

/**
 * The Windows service, which Apache's procrun runs on the package's own Java. Windows's own programs start, stop and delete
 * it, since procrun's commands for that do not work under Wine and so could not be tested.
 */
record WindowsService(Path home, SystemPrograms programs) implements SystemService {
    /** The MSI knows the service by this name too. */
    private static final String NAME = "Quant";

    private static final int MOST_SECONDS_TO_GO = 60;

    private static final String AS_ADMINISTRATOR = "Open the command prompt with \"Run as administrator\"";

    @Override
    public String install(List<String> arguments, List<Path> folders, Path logs)
            throws IOException, InterruptedException {
        List<String> creation = creation(arguments, logs);
        remove();
        programs.require(creation, "Windows did not install it", AS_ADMINISTRATOR);
        programs.require(
                List.of(system("sc.exe"), "failure", NAME, "reset=", "86400", "actions=", "restart/60000"),
                "Windows will not start it again after a fault",
                "Set that under Recovery in Services");
        programs.require(
                List.of(system("net.exe"), "start", NAME),
                "it is installed, and did not start",
                "See the logs in " + logs + ", and check that its account may change that folder");
        return "It runs as Network Service, which must be allowed to change its folders.";
    }

    /** Returns the command that creates the service. */
    private List<String> creation(List<String> arguments, Path logs) {
        Path procrun = home.resolve("lib/procrun/prunsrv.exe");
        if (!Files.exists(procrun)) {
            throw QuantException.input(
                    home.toString(), "this Quant cannot run as a service", "Install the MSI, or the zip for Windows");
        }
        List<String> options = List.of(
                "-Xlog:disable",
                "-XX:-UsePerfData",
                "-XX:+UseSerialGC",
                "-Dorg.sqlite.lib.path=" + home.resolve("lib/native"));
        return List.of(
                procrun.toString(),
                "//IS//" + NAME,
                // This account has few rights, and reaches a share as the computer.
                "--ServiceUser",
                "NT AUTHORITY\\NetworkService",
                "--DisplayName=Quant",
                "--Description=Quantifies the exports that arrive in a folder, and delivers the results to a LIMS.",
                "--Startup=auto",
                "--Jvm=" + home.resolve("runtime/bin/server/jvm.dll"),
                "--Classpath=" + home.resolve("lib/quant.jar"),
                "--JvmOptions=" + list(options),
                "--StartMode=jvm",
                "--StartClass=org.quantlims.cli.internal.Main",
                "--StartParams=" + list(arguments),
                // The shutdown hook of "quant watch" then finishes the work in hand.
                "--StopMode=jvm",
                "--StopClass=java.lang.System",
                "--StopMethod=exit",
                "--StopTimeout=30",
                "--LogPath=" + logs,
                "--LogPrefix=windows-service",
                "--LogLevel=Warn",
                "--StdError=auto");
    }

    /** Procrun splits a list at ; and #, except between apostrophes. It has no way to write an apostrophe. */
    private static String list(List<String> values) {
        for (String value : values) {
            if (value.contains("'")) {
                throw QuantException.input(
                        value, "a Windows service cannot be given a path with an apostrophe", "Rename it");
            }
        }
        return values.stream().map(value -> "'" + value + "'").collect(Collectors.joining(";"));
    }

    @Override
    public boolean remove() throws IOException, InterruptedException {
        if (!exists()) {
            return false;
        }
        // This fails for a service that is stopped already. A lack of rights shows in the next command.
        programs.outcomeOf(List.of(system("net.exe"), "stop", NAME));
        programs.require(List.of(system("sc.exe"), "delete", NAME), "Windows did not remove it", AS_ADMINISTRATOR);
        // Windows keeps a deleted service until it has ended and no program looks at it.
        for (int waited = 0; exists(); waited++) {
            if (waited == MOST_SECONDS_TO_GO) {
                throw QuantException.outside(
                        "service", "Windows has not removed it yet", "Close the Services window, and try again", null);
            }
            Thread.sleep(1000);
        }
        return true;
    }

    private boolean exists() throws IOException, InterruptedException {
        List<String> query = List.of(system("reg.exe"), "query", "HKLM\\SYSTEM\\CurrentControlSet\\Services\\" + NAME);
        return programs.outcomeOf(query).exit() == 0;
    }

    /** By its name alone, Windows would look for a program in the current folder first. */
    private static String system(String program) {
        return requireNonNullElse(System.getenv("SystemRoot"), "C:\\Windows") + "\\System32\\" + program;
    }
}
