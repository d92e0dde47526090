package org.quantlims.cli.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Since;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class VerifyCommandTest {
    private final ObjectNode record =
            (ObjectNode) JsonMapper.shared().readTree(Format1Test.FOLDER.resolve("result.json"));

    @TempDir
    Path folder;

    private Cli verify(JsonNode edited) throws IOException {
        return Cli.run("verify", Files.writeString(folder.resolve("result.json"), edited.toString()));
    }

    private ObjectNode at(String pointer) {
        return (ObjectNode) record.at(pointer);
    }

    private void scale(String pointer, String field, double factor) {
        at(pointer).put(field, at(pointer).get(field).doubleValue() * factor);
    }

    @Test
    void namesEachDifference() throws IOException {
        scale("/results/0", "value", 1 + 1e-8);
        at("/results/0").put("reported", "1 ± 1").remove("unit");
        at("/calibrations/0").put("slope", "steep");
        at("/provenance/rows/0").put("leftOut", "no reason");
        Cli cli = verify(record);
        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.out())
                .contains(
                        "results.0.value (plasma-1, cortisol): recorded ",
                        "results.0.reported (plasma-1, cortisol): recorded \"1 ± 1\", recomputed ",
                        "results.0.unit (plasma-1, cortisol): recorded nothing (the field is missing)",
                        "calibrations.0.slope (cortisol): recorded \"steep\"",
                        "provenance.rows.0.leftOut (peaks.csv, line 2): recorded as left out, recomputed as used",
                        "NOT verified, 5 differences");
    }

    @Test
    void toleratesLastDigitsWordingVersionsOrderAndNewFields() throws IOException {
        scale("/results/0", "value", 1 + 1e-13);
        record.findParents("message").forEach(flag -> ((ObjectNode) flag).put("message", "иначе"));
        at("/provenance").put("version", "1.0.9");
        for (String pointer :
                List.of("", "/results/0", "/calibrations/0/limits", "/provenance", "/provenance/rows/0")) {
            at(pointer).putArray("addedLater").add(1);
        }
        record.set("results", record.remove("results"));
        record.set("formatVersion", record.remove("formatVersion"));
        Cli cli = verify(record);
        assertThat(cli.exit()).as(cli.out() + cli.err()).isZero();
        assertThat(cli.out()).contains("verified, no differences", "1.0.9");
    }

    @Test
    void anAlteredRowOrMethodShowsInTheResults() throws IOException {
        ObjectNode other = record.deepCopy();
        ((ObjectNode) other.at("/provenance/method")).put("confidence", 0.9);
        assertThat(verify(other).out()).contains("results.0.interval.low", "NOT verified");
        scale("/provenance/rows/0", "area", 1.0001);
        assertThat(verify(record).out()).contains("results.0.value", "NOT verified");
    }

    @ParameterizedTest
    @ValueSource(strings = {"results", "calibrations"})
    void anEntryTooManyOrTooFewIsADifference(String list) throws IOException {
        ArrayNode entries = (ArrayNode) record.get(list);
        int size = entries.size();
        entries.add(entries.get(0));
        assertThat(verify(record).out()).contains(list + "." + size + ": recorded an entry, recomputed none");
        entries.remove(size);
        entries.remove(size - 1);
        assertThat(verify(record).out()).contains(list + "." + (size - 1), "recorded none, recomputed an entry");
    }

    @Test
    void aFlagThatWasTakenOutIsNamed() throws IOException {
        ArrayNode flags = (ArrayNode) record.get("results").findValues("flags").stream()
                .filter(list -> !list.isEmpty())
                .findFirst()
                .orElseThrow();
        String code = flags.remove(0).get("code").asString();
        assertThat(verify(record).out()).contains(code, "NOT verified");
    }

    private static ObjectNode recordOf(String release) {
        return (ObjectNode)
                (release.equals("1.1.0")
                        ? JsonMapper.shared().readTree(Format1Test.FOLDER.resolve("result-1.1.0.json"))
                        : Cli.run(Stream.concat(Format1Test.COMMAND_LINE.stream(), Stream.of("--format", "json"))
                                        .toArray())
                                .json());
    }

    @ParameterizedTest
    @CsvSource({
        "1.1.0, '', checks",
        "1.1.0, '', language",
        "1.1.0, /provenance, warnings",
        "1.1.0, /results/0, conversion",
        "1.1.0, /calibrations/0, blanks",
        "1.1.0, /calibrations/0/standards/0, row",
        "today, '', causes",
        "today, /calibrations/0, noise"
    })
    void aRecordMustHaveEveryFieldOfItsRelease(String release, String pointer, String field) throws IOException {
        ObjectNode whole = recordOf(release);
        assertThat(verify(whole).out()).contains("verified, no differences");
        ((ObjectNode) whole.at(pointer)).remove(field);
        assertThat(verify(whole).out()).contains(field, "the field is missing", "NOT verified");
    }

    @ParameterizedTest
    @CsvSource({"1.1.0, checks", "today, checks", "today, causes"})
    void aListThatWasEmptiedIsADifference(String release, String list) throws IOException {
        ObjectNode emptied = recordOf(release);
        emptied.putArray(list);
        assertThat(verify(emptied).out()).contains(list + ": recorded", "NOT verified");
    }

    /** A record keeps its first constructor when it gains a component, so those past that one came later. */
    @Test
    void everyLaterFieldStatesItsRelease() {
        List<RecordComponent> later = new ArrayList<>();
        for (JavaClass type : new ClassFileImporter().importPackagesOf(RunResult.class)) {
            if (type.isRecord()) {
                int first = Stream.of(type.reflect().getDeclaredConstructors())
                        .mapToInt(Constructor::getParameterCount)
                        .min()
                        .orElseThrow();
                Stream.of(type.reflect().getRecordComponents()).skip(first).forEach(later::add);
            }
        }
        assertThat(later)
                .filteredOn(field -> !field.getName().equals("detail"))
                .isNotEmpty()
                .allMatch(field -> field.isAnnotationPresent(Since.class));
    }

    /** One record with every field of its results and curves altered, so that each must be named. */
    @Test
    void noComputedFieldEscapes() throws IOException {
        List<String> paths = new ArrayList<>();
        alter(record.get("results"), "results", paths);
        alter(record.get("calibrations"), "calibrations", paths);
        assertThat(verify(record)
                        .out()
                        .lines()
                        .map(line -> line.split(" ", 2)[0])
                        .collect(Collectors.toSet()))
                .containsAll(paths);
        assertThat(paths).hasSizeGreaterThan(500);
    }

    private static void alter(JsonNode node, String path, List<String> paths) {
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            alter(node.get(i), path + "." + i, paths);
        }
        for (String name : List.copyOf(node.propertyNames())) {
            JsonNode value = node.get(name);
            if (value.isContainer()) {
                alter(value, path + "." + name, paths);
            } else if (!name.equals("code") && !name.equals("message")) {
                ((ObjectNode) node)
                        .put(name, value.isNumber() && value.doubleValue() != 0 ? value.doubleValue() * 1.000001 : 1);
                paths.add(path + "." + name);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/provenance/rows/1|area|\"x\"|provenance.rows.1.area: this is \"x\", not a number",
                "/provenance/rows/1|dilution|0|provenance.rows.1.dilution",
                "/provenance/rows/1|role|\"x\"|not a role",
                "/provenance/method|confidence|7|confidence",
                "/provenance/method|confidence|[null]|confidence",
                "/provenance/method|analytes|{\"x\":null,\"y\":1e999}|provenance",
                "/provenance|rows|[1]|provenance.rows.0: this is 1, not an object",
                "/provenance|method|null|provenance.method"
            })
    void damagedProvenanceIsNamed(String pointer, String field, String json, String message) throws IOException {
        at(pointer).put(field, "@");
        Cli cli = Cli.run(
                "verify",
                Files.writeString(
                        folder.resolve("result.json"), record.toString().replace("\"@\"", json)));
        assertThat(cli.exit()).as(cli.err()).isEqualTo(2);
        assertThat(cli.err()).contains("result.json", message);
    }
}
