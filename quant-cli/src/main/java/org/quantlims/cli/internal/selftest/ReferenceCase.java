package org.quantlims.cli.internal.selftest;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A command line with the figures that it must give.
 *
 * @param name its name
 * @param source where its data and figures come from
 * @param args the command line; its files are named relative to a folder of cases
 * @param tolerance the relative tolerance of its numbers
 * @param exit its exit code
 * @param expected values by their dotted path in the JSON output
 * @param flags the codes of flags that a result or a curve must have
 * @param verdicts by "sample, analyte": the status of that result, with the code of each warning and failure on it
 */
record ReferenceCase(
        String name,
        String source,
        List<String> args,
        double tolerance,
        int exit,
        Map<?, ?> expected,
        List<String> flags,
        Map<?, ?> verdicts) {
    private static final JsonMapper JSON = JsonMapper.shared();
    private static final Object ABSENT = "(absent)";

    /** One comparison, in words. The tolerance is "exact" for what is not a real number. */
    record Check(String figure, String expected, String obtained, String tolerance, boolean agrees) {}

    /** Reads a JSON list of cases. */
    static List<ReferenceCase> parse(byte[] json) {
        return JSON.readTree(json)
                .valueStream()
                .map(entry -> new ReferenceCase(
                        entry.path("name").asString(),
                        entry.path("source").asString(),
                        entry.path("args").valueStream().map(JsonNode::asString).toList(),
                        entry.path("tolerance").asDouble(),
                        entry.path("exit").asInt(ExitCode.DONE),
                        members(entry.path("expect")),
                        entry.path("flags")
                                .valueStream()
                                .map(JsonNode::asString)
                                .toList(),
                        members(entry.path("verdicts"))))
                .toList();
    }

    private static Map<?, ?> members(JsonNode object) {
        return object.isMissingNode() ? Map.of() : JSON.treeToValue(object, Map.class);
    }

    List<String> files() {
        return args.stream()
                .filter(arg -> arg.endsWith(".csv") || arg.endsWith(".yaml"))
                .toList();
    }

    /** Runs the command line as a user would, on the files in a folder. */
    List<Check> run(Program program, Path folder) {
        List<String> line = new ArrayList<>();
        args.forEach(arg -> line.add(files().contains(arg) ? folder.resolve(arg).toString() : arg));
        line.addAll(List.of("--format", "json"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = program.run(new Console(out, err, false), line.toArray(String[]::new));
        boolean printed = code == ExitCode.DONE || code == ExitCode.CHECK_FAILED;
        Object output = printed ? JSON.readValue(out.toByteArray(), Object.class) : null;

        List<Check> checks = new ArrayList<>();
        String error =
                printed ? "" : " (" + err.toString(StandardCharsets.UTF_8).strip() + ")";
        checks.add(new Check("exit code", Integer.toString(exit), code + error, "exact", code == exit));
        expected.forEach((path, value) -> checks.add(check((String) path, value, at(output, (String) path))));
        for (String flag : flags) {
            boolean raised = Stream.concat(items(output, "results"), items(output, "calibrations"))
                    .flatMap(owner -> items(owner, "flags"))
                    .anyMatch(found -> flag.equals(at(found, "code")));
            checks.add(new Check("flag " + flag, "raised", raised ? "raised" : "not raised", "exact", raised));
        }
        verdicts.forEach((name, verdict) -> checks.add(check((String) name, verdict, verdict(output, name))));
        return checks;
    }

    private Check check(String path, @Nullable Object wanted, @Nullable Object obtained) {
        if (wanted instanceof Number want && obtained instanceof Double got) {
            boolean agrees = Math.abs(got - want.doubleValue()) <= tolerance * Math.abs(want.doubleValue());
            return new Check(path, show(wanted), show(obtained), String.format(Locale.ROOT, "%.0e", tolerance), agrees);
        }
        return new Check(path, show(wanted), show(obtained), "exact", Objects.equals(wanted, obtained));
    }

    private static String show(@Nullable Object value) {
        if (value instanceof Double number) {
            BigDecimal digits =
                    new BigDecimal(number).round(new MathContext(15)).stripTrailingZeros();
            return digits.scale() < 0
                    ? digits.toPlainString()
                    : digits.toString().toLowerCase(Locale.ROOT);
        }
        return String.valueOf(value);
    }

    private static @Nullable Object at(@Nullable Object root, String path) {
        Object node = root;
        for (String key : path.split("\\.", -1)) {
            if (node instanceof Map<?, ?> members && members.containsKey(key)) {
                node = members.get(key);
            } else if (node instanceof List<?> items && key.matches("\\d+") && Integer.parseInt(key) < items.size()) {
                node = items.get(Integer.parseInt(key));
            } else {
                return ABSENT;
            }
        }
        return node;
    }

    private static Stream<?> items(@Nullable Object owner, String list) {
        return at(owner, list) instanceof List<?> items ? items.stream() : Stream.empty();
    }

    /** Returns a result's verdict, such as "ok" or "warning CARRY_OVER". */
    private static Object verdict(@Nullable Object output, Object name) {
        return items(output, "results")
                .filter(result -> name.equals(at(result, "sample") + ", " + at(result, "analyte")))
                .findFirst()
                .<Object>map(result -> at(result, "status")
                        + items(result, "flags")
                                .filter(flag -> !"note".equals(at(flag, "severity")))
                                .map(flag -> " " + at(flag, "code"))
                                .distinct()
                                .sorted()
                                .collect(Collectors.joining()))
                .orElse(ABSENT);
    }
}
