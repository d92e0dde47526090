package org.quantlims.io.internal.write.pdf;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.RunResult;

/** Takes the other samples' names out of text, for the report of one sample. In doubt it hides too much. */
final class OtherSamples {
    /** A shorter name counts only as a whole word, or "A" and "1" would leave nothing to read. */
    private static final int DISTINCTIVE = 4;

    private final Set<String> own = new HashSet<>();
    private final Pattern names;
    private final String instead;

    OtherSamples(RunResult run, String sample, String instead) {
        this.instead = Matcher.quoteReplacement(instead);
        Set<String> others = new HashSet<>();
        Set<String> sharedFiles = new HashSet<>();
        run.results().forEach(result -> others.add(result.sample()));
        for (Provenance.Use use : run.provenance().rows()) {
            Peak peak = use.peak();
            if (peak.sample().equals(sample) || !isOfSample(peak)) {
                sharedFiles.add(peak.file());
            } else {
                others.add(peak.file());
                identifiers(peak).forEach(others::add);
            }
            if (peak.sample().equals(sample)) {
                identifiers(peak).forEach(own::add);
            }
        }
        own.add(sample);
        // Only the sample's own name is sure to be its own: two samples may share an order, or a patient.
        own.removeIf(name -> !name.equals(sample) && others.contains(name));
        others.removeAll(sharedFiles);
        // The own names are matched too, so that "P-1" is not hidden inside "P-10".
        names = Pattern.compile(
                Stream.concat(own.stream(), others.stream())
                        .flatMap(name -> Stream.of(name, asQuoted(name)))
                        .filter(name -> !name.isBlank())
                        .distinct()
                        .sorted(Comparator.comparingInt(String::length).reversed())
                        .map(OtherSamples::pattern)
                        .collect(Collectors.joining("|")),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** Returns whether a row is a sample's, and not a standard's, a QC's or a blank's. */
    static boolean isOfSample(Peak peak) {
        return peak.role() == Role.UNKNOWN || peak.role() == Role.ADDITION;
    }

    /** An injection that has only a number is not named by it. */
    private static Stream<String> identifiers(Peak peak) {
        return Stream.concat(
                Stream.of(peak.sample()),
                Stream.of(Column.INJECTION, Column.PATIENT, Column.ORDER)
                        .flatMap(column -> Stream.ofNullable(peak.text(column)))
                        .filter(name -> name.length() >= DISTINCTIVE));
    }

    /** A message shortens a long name, and replaces its control characters. */
    private static String asQuoted(String name) {
        String quoted = QuantException.quote(name);
        return quoted.substring(1, quoted.length() - 1);
    }

    private static String pattern(String name) {
        return name.length() >= DISTINCTIVE
                ? Pattern.quote(name)
                : "(?<![\\p{L}\\p{N}]|\\d[.,])" + Pattern.quote(name) + "(?![\\p{L}\\p{N}]|(?<=\\d)[.,]\\d)";
    }

    String hiddenBesideNumbers(String text) {
        return names.matcher(text)
                .replaceAll(
                        found -> own.contains(found.group()) || found.group().matches("\\d{1,3}") ? "$0" : instead);
    }

    String hiddenIn(String text) {
        return names.matcher(text).replaceAll(found -> own.contains(found.group()) ? "$0" : instead);
    }
}
