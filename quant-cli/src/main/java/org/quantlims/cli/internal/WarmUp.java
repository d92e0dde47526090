package org.quantlims.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.internal.service.disk.Disk;

/** Runs the usual commands on an example. {@code bin/quant} archives the classes that this loads, to start faster. */
final class WarmUp {
    private WarmUp() {}

    public static void main(String[] args) throws IOException {
        Main.trimStartUp();
        Path folder = Files.createTempDirectory("quant");
        try (InputStream example = requireNonNull(WarmUp.class.getResourceAsStream("install/examples/cortisol.csv"))) {
            Path table = Files.write(folder.resolve("cortisol.csv"), example.readAllBytes());
            Path method = Files.writeString(folder.resolve("method.yaml"), "unit: ng/mL\nlimits: {rsd: [5]}\n");
            String file = table.toString();
            run("--help");
            run("run", file, "--out", folder.resolve("out").toString());
            run("run", file, "--format", "json", "--method", method.toString());
            run("run", file, "--format", "csv", "--set", "calibration.weight=1/x");
            run("peaks", file);
        } finally {
            Disk.delete(folder);
        }
    }

    private static void run(String... args) {
        Main.run(new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false), args);
    }
}
