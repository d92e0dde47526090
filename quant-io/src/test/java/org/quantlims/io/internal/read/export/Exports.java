package org.quantlims.io.internal.read.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.BuiltInPlugin;

/** The built-in readers as the host uses them, and the simulated exports in the test resources. */
final class Exports {
    static final List<BatchReader> READERS = new BuiltInPlugin().readers();

    private Exports() {}

    static Path fixture(String name) {
        try {
            return Path.of(Exports.class.getResource("/exports").toURI()).resolve(name);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the name, as READER/FILE, of every fixture. */
    static List<String> all() throws IOException {
        try (Stream<Path> files = Files.walk(fixture(""), 2)) {
            return files.filter(file -> file.toString().endsWith(".expected"))
                    .map(file -> file.getParent().getFileName() + "/"
                            + file.getFileName().toString().replace(".expected", ""))
                    .sorted()
                    .toList();
        }
    }

    /** Returns the fixtures that are read without an error. */
    static List<String> sound() throws IOException {
        return all().stream()
                .filter(name -> !expected(name).get(0).startsWith("error: "))
                .toList();
    }

    static List<String> expected(String name) {
        try {
            return Files.readAllLines(fixture(name + ".expected"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Source load(Path file) {
        return Source.load(file.getFileName().toString(), file).withSiblings(beside(file));
    }

    /** Returns other bytes in a fixture's place, under its name and with the files beside it. */
    static Source instead(String name, byte[] bytes) {
        return Source.of(fixture(name).getFileName().toString(), bytes).withSiblings(beside(fixture(name)));
    }

    /** Finds the files beside one, in any case, as the host does. */
    static Function<String, Source> beside(Path file) {
        return name -> {
            try (Stream<Path> files = Files.list(file.getParent())) {
                return files.filter(other -> other.getFileName().toString().equalsIgnoreCase(name))
                        .findFirst()
                        .map(Exports::load)
                        .orElse(null);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** Returns the reader that a name's folder stands for. */
    static BatchReader readerOf(String name) {
        return READERS.stream()
                .filter(reader -> name.startsWith(reader.id() + "/"))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the ids of the readers that give the highest grade, unless that is NONE. */
    static List<String> claimants(Source source) {
        Map<Match, List<String>> byGrade = READERS.stream()
                .collect(Collectors.groupingBy(
                        reader -> reader.detect(source), Collectors.mapping(BatchReader::id, Collectors.toList())));
        return byGrade.getOrDefault(Match.CERTAIN, byGrade.getOrDefault(Match.POSSIBLE, List.of()));
    }

    /** Returns the peaks in the form of an expected file. */
    static List<String> lines(Batch batch) {
        return batch.peaks().stream().map(Exports::line).toList();
    }

    private static String line(Peak peak) {
        StringJoiner line = new StringJoiner(" | ")
                .add(peak.injection())
                .add(peak.sampleNamed() ? peak.sample() : "(" + peak.sample() + ")")
                .add(peak.role().key())
                .add(Objects.toString(peak.analyte(), "?") + (peak.isInternalStandard() ? " *" : ""));
        BiConsumer<String, Object> field = (key, value) -> {
            if (value instanceof Double number) {
                line.add(key + "="
                        + BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
            } else if (value != null) {
                line.add(key + "=" + value);
            }
        };
        field.accept("channel", peak.channel());
        field.accept("rt", peak.rt());
        field.accept("area", peak.area());
        field.accept("height", peak.height());
        field.accept("conc", peak.conc());
        field.accept("unit", peak.unit());
        field.accept("dilution", peak.dilution());
        field.accept("standard", peak.internalStandard());
        field.accept("is_area", peak.isArea());
        field.accept("is_conc", peak.isConc());
        field.accept("exclude", peak.exclude());
        for (Column column : EnumSet.range(Column.ACQUIRED, Column.ADDED)) {
            field.accept(column.key(), peak.get(column));
        }
        field.accept("vendor_unit", peak.units().get(Column.VENDOR_CONC));
        return line.toString();
    }
}
