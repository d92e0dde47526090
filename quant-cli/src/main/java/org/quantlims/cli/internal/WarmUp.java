package org.quantlims.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.internal.service.disk.Disk;

/** Runs the usual commands on some examples. {@code bin/quant} archives the classes that this loads, to start faster. */
final class WarmUp {
    /** Curves, internal standards, several series and warnings each take their own way through the checks. */
    private static final List<String> OTHER_KINDS = List.of(
            "plasma-batch.csv",
            "internal-standard.csv",
            "pooled.csv",
            "agreement-addition.csv",
            "failed-injection.csv");

    private WarmUp() {}

    public static void main(String[] args) throws IOException {
        Main.trimStartUp();
        Path folder = Files.createTempDirectory("quant");
        try {
            String file = example("cortisol.csv", folder);
            Path method = Files.writeString(folder.resolve("method.yaml"), "unit: ng/mL\nlimits: {rsd: [5]}\n");
            run("--help");
            run("run", file, "--out", folder.resolve("out").toString());
            run("run", file, "--format", "json", "--method", method.toString());
            run("run", file, "--format", "csv", "--set", "calibration.weight=1/x");
            run("peaks", file);
            for (String name : OTHER_KINDS) {
                run("run", example(name, folder));
            }
            run("run", example("plasma-batch.csv", folder), "--set", "calibration.acceptance=m10");
        } finally {
            Disk.delete(folder);
        }
        // The real entry point has classes of its own. It comes last, since it ends the process.
        Main.main(new String[] {"--version"});
    }

    private static String example(String name, Path folder) throws IOException {
        try (InputStream example = requireNonNull(WarmUp.class.getResourceAsStream("install/examples/" + name))) {
            return Files.write(folder.resolve(name), example.readAllBytes()).toString();
        }
    }

    private static void run(String... args) {
        Main.run(new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false), args);
    }
}
