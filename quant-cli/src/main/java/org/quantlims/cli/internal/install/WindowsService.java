package org.quantlims.cli.internal.install;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;

/** The Windows service, which Apache's procrun runs on the package's own Java. */
record WindowsService(Path home, SystemPrograms programs) implements SystemService {
    /** The MSI knows the service by this name too. */
    private static final String NAME = "Quant";

    private static final String AS_ADMINISTRATOR = "Open the command prompt with \"Run as administrator\"";

    @Override
    public String install(List<String> arguments, List<Path> folders, Path logs)
            throws IOException, InterruptedException {
        List<String> settings = settings(arguments, logs);
        boolean isNew = !exists();
        if (isNew) {
            // This account has few rights, and reaches a share as the computer. An update keeps one that was set since.
            settings.addAll(List.of("--ServiceUser", "NT AUTHORITY\\NetworkService"));
        } else {
            programs.require(procrun("SS", List.of()), "Windows did not stop it", AS_ADMINISTRATOR);
        }
        programs.require(procrun(isNew ? "IS" : "US", settings), "Windows did not install it", AS_ADMINISTRATOR);
        programs.require(
                List.of(system("sc.exe"), "failure", NAME, "reset=", "86400", "actions=", "restart/60000"),
                "Windows will not start it again after a fault",
                "Set that under Recovery in Services");
        programs.require(
                procrun("ES", List.of()),
                "it is installed, and did not start",
                "See the logs in " + logs + ", and check that its account may change that folder");
        return (isNew ? "It runs as Network Service, which" : "Its account")
                + " must be allowed to change its folders.";
    }

    private List<String> settings(List<String> arguments, Path logs) {
        List<String> options = List.of(
                "-Xlog:disable",
                "-XX:-UsePerfData",
                "-XX:+UseSerialGC",
                "-Dorg.sqlite.lib.path=" + home.resolve("lib/native"));
        return new ArrayList<>(List.of(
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
                "--StdError=auto"));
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
        programs.require(procrun("DS", List.of()), "Windows did not remove it", AS_ADMINISTRATOR);
        return true;
    }

    private boolean exists() throws IOException, InterruptedException {
        List<String> query = List.of(system("reg.exe"), "query", "HKLM\\SYSTEM\\CurrentControlSet\\Services\\" + NAME);
        return programs.outcomeOf(query).exit() == 0;
    }

    private List<String> procrun(String verb, List<String> settings) {
        Path procrun = home.resolve("lib/procrun/prunsrv.exe");
        if (!Files.exists(procrun)) {
            throw QuantException.input(
                    home.toString(), "this Quant cannot run as a service", "Install the MSI, or the zip for Windows");
        }
        List<String> command = new ArrayList<>(List.of(procrun.toString(), "//" + verb + "//" + NAME));
        command.addAll(settings);
        return command;
    }

    /** By its name alone, Windows would look for a program in the current folder first. */
    private static String system(String program) {
        return requireNonNullElse(System.getenv("SystemRoot"), "C:\\Windows") + "\\System32\\" + program;
    }
}
