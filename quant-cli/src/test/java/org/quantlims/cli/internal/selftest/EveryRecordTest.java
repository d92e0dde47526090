package org.quantlims.cli.internal.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.Manual;
import org.quantlims.cli.internal.record.Format1Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The record of each example in the docs, and of each reference case, fits the schema and can be verified. */
public class EveryRecordTest {
    private static final JsonNode SCHEMA_TEXT =
            JsonMapper.shared().readTree(Cli.ROOT.resolve("docs/result.schema.json"));
    public static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(SCHEMA_TEXT);

    /** Some groups of scenarios run only when they are named, since Quant need not have their features. */
    private static final Set<String> NAMED_GROUPS = Set.of("assay", "curves", "faults", "layouts");

    static Set<List<String>> commandLines() throws IOException {
        Set<List<String>> lines = new LinkedHashSet<>();
        for (Path page : Manual.pages()) {
            Files.readAllLines(page).stream()
                    .filter(line -> line.startsWith("./quant run "))
                    .forEach(line -> lines.add(Manual.arguments(line.replaceAll(" --(out|format) \\S+| --force", ""))));
        }
        assertThat(lines).isNotEmpty();
        lines.add(Format1Test.COMMAND_LINE);
        ReferenceCasesTest.bundled().stream()
                .filter(reference -> reference.args().get(0).equals("run"))
                .forEach(reference -> lines.add(ReferenceCasesTest.commandLine(reference)));
        return lines;
    }

    @ParameterizedTest
    @MethodSource("commandLines")
    void fitsTheSchemaAndVerifies(List<String> args, @TempDir Path folder) throws IOException {
        Cli run = Cli.run(
                Stream.concat(args.stream(), Stream.of("--format", "json")).toArray());
        assertThat(run.exit()).as(run.err()).isLessThan(2);
        assertThat(SCHEMA.validate(run.json())).isEmpty();
        assertDescribed(run.json(), SCHEMA_TEXT, "");
        Cli verify = Cli.run("verify", Files.writeString(folder.resolve("result.json"), run.out()));
        assertThat(verify.exit()).as(verify.out() + verify.err()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"value", "status", "sample", "flags"})
    void theSchemaRefusesAQuantifiedResultWithout(String field) {
        JsonNode record = Cli.run("run", Cli.EXAMPLES.resolve("cortisol.csv"), "--format", "json")
                .json();
        ((ObjectNode) record.at("/results/0")).putNull(field);
        assertThat(SCHEMA.validate(record)).isNotEmpty();
    }

    /** The schema allows the fields of later versions, so it would not notice one of ours that it lacks. */
    private static void assertDescribed(JsonNode value, JsonNode schema, String path) {
        assertThat(schema).as("the schema of " + path).isNotNull();
        if (value.isArray()) {
            value.forEach(item -> assertDescribed(item, schema.get("items"), path));
        } else if (value.isObject()
                && !Set.of("/provenance/method", "/provenance/rows/units").contains(path)) {
            value.properties()
                    .forEach(field -> assertDescribed(
                            field.getValue(), property(schema, field.getKey()), path + "/" + field.getKey()));
        }
    }

    private static JsonNode property(JsonNode schema, String name) {
        if (schema.path("properties").has(name)) {
            return schema.get("properties").get(name);
        }
        JsonNode ref = schema.has("anyOf") ? schema.at("/anyOf/0/$ref") : schema.path("$ref");
        return ref.isString() ? property(SCHEMA_TEXT.at(ref.asString().substring(1)), name) : null;
    }

    static Stream<List<String>> plantedFaults() {
        Path folder = Path.of(System.getProperty("quant.shared"), "scenarios");
        return JsonMapper.shared()
                .readTree(folder.resolve("scenarios.json"))
                .valueStream()
                .filter(scenario -> !scenario.has("ordered")
                        || NAMED_GROUPS.contains(scenario.get("group").asString()))
                .map(scenario -> scenario.get("args")
                        .valueStream()
                        .map(JsonNode::asString)
                        .map(arg -> (arg.contains("/") && Files.exists(folder.resolve(arg)))
                                ? folder.resolve(arg).toString()
                                : arg)
                        .toList())
                .filter(args -> args.get(0).equals("run"));
    }

    /** Each check and each way of measuring, through all four files and in the other language. */
    @ParameterizedTest
    @MethodSource("plantedFaults")
    @EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
    void aBatchWithAFaultVerifiesWithItsFiles(List<String> args, @TempDir Path folder) {
        Cli run = Cli.run(Stream.concat(args.stream(), Stream.of("--out", folder, "--lang", "ru"))
                .toArray());
        assertThat(run.exit()).as(run.err()).isLessThan(2);
        assertDescribed(JsonMapper.shared().readTree(folder.resolve("result.json")), SCHEMA_TEXT, "");
        Cli verify = Cli.run("verify", folder);
        assertThat(verify.exit()).as(verify.out() + verify.err()).isZero();
    }
}
