package org.quantlims.cli.internal;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.quantlims.cli.internal.console.Console;

/**
 * One command line, run in this JVM.
 *
 * @param exit its exit code
 * @param out its standard output
 * @param err its standard error
 */
public record Cli(int exit, String out, String err) {
    public static final Path ROOT = Path.of(System.getProperty("quant.root"));
    public static final Path EXAMPLES = ROOT.resolve("docs/examples");

    public static Cli run(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exit = Main.run(
                new Console(out, err, false),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Cli(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public tools.jackson.databind.JsonNode json() {
        return tools.jackson.databind.json.JsonMapper.shared().readTree(out);
    }
}
