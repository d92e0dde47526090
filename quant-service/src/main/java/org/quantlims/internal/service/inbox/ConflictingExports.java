package org.quantlims.internal.service.inbox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.Figures;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;

/** Compares exports that arrived together, in a time that is linear in the number of their results. */
final class ConflictingExports {
    private ConflictingExports() {}

    /** What an export says of one sample and analyte. */
    record Statement(
            ResultKey key, Figures figures, @Nullable String acquired) {
        static Statement of(ReportedResult result) {
            return new Statement(
                    result.key(), result.figures(), result.specimen().acquired());
        }
    }

    /** All that the exports say of one sample and analyte. */
    private static final class Statements {
        private final Set<Figures> all = new HashSet<>(2);
        /** By time of injection; null stands for an unknown one. */
        private final Map<@Nullable String, Set<Figures>> byTime = new HashMap<>(2);

        void add(Statement statement) {
            all.add(statement.figures());
            byTime.computeIfAbsent(statement.acquired(), time -> new HashSet<>(2))
                    .add(statement.figures());
        }

        boolean contest(Statement own) {
            return own.acquired() == null
                    ? hasOther(all, own)
                    : hasOther(byTime.get(own.acquired()), own) || hasOther(byTime.get(null), own);
        }

        private static boolean hasOther(@Nullable Set<Figures> figures, Statement own) {
            return figures != null && (figures.size() > 1 || !figures.contains(own.figures()));
        }
    }

    /** Returns, for each export that has any, the results that another gives differently with no time to tell the later by. */
    static Map<Drop, List<ResultKey>> contested(Map<Drop, List<Statement>> exports) {
        Map<ResultKey, Statement> firsts = new HashMap<>();
        // Nearly every result is given once, and needs no sets.
        Map<ResultKey, Statements> byResult = new HashMap<>();
        exports.values().stream().flatMap(List::stream).forEach(statement -> {
            Statement first = firsts.putIfAbsent(statement.key(), statement);
            if (first != null) {
                Statements all = byResult.computeIfAbsent(statement.key(), key -> new Statements());
                all.add(first);
                all.add(statement);
            }
        });
        Map<Drop, List<ResultKey>> contested = new HashMap<>();
        exports.forEach((drop, statements) -> {
            for (Statement statement : statements) {
                Statements others = byResult.get(statement.key());
                if (others != null && others.contest(statement)) {
                    contested.computeIfAbsent(drop, any -> new ArrayList<>()).add(statement.key());
                }
            }
        });
        return contested;
    }
}
