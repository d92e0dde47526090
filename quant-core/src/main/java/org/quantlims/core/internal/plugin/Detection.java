package org.quantlims.core.internal.plugin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Printable;

/**
 * What the readers make of a file.
 *
 * @param grade the highest grade
 * @param claimants the readers that gave it; none if it is {@link Match#NONE}
 * @param failures what went wrong in each reader that threw, by its id; such a reader claims nothing
 */
public record Detection(Match grade, List<BatchReader> claimants, Map<String, String> failures) {
    public static Detection of(Source source, Collection<BatchReader> readers) {
        Match best = Match.NONE;
        List<BatchReader> claimants = new ArrayList<>();
        Map<String, String> failures = new LinkedHashMap<>();
        for (BatchReader reader : readers) {
            try {
                Match grade = reader.detect(source);
                if (grade.compareTo(best) > 0) {
                    best = grade;
                    claimants.clear();
                }
                if (grade == best && grade != Match.NONE) {
                    claimants.add(reader);
                }
            } catch (RuntimeException | LinkageError e) {
                failures.put(reader.id(), Printable.failure(PluginGuard.unwrap(e)));
            }
        }
        return new Detection(best, claimants, failures);
    }
}
