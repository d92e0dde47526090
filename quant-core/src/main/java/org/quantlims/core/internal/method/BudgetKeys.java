package org.quantlims.core.internal.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.flag.Text;

/** The {@code uncertainty} keys. No coverage factor means Student's, and no trials no Monte Carlo run. */
public record BudgetKeys(
        @Nullable Double coverageFactor,
        @Nullable Double target,
        List<BudgetTerm> terms,
        boolean publishedSum,
        int trials,
        long seed) {
    private static final String STUDENT = "student";
    private static final Key<Object> COVERAGE_FACTOR = Key.<Object>of(
                    "uncertainty.coverageFactor",
                    (settings, key) -> STUDENT.equals(settings.value(key))
                            ? STUDENT
                            : settings.number(key, k -> k >= 1 && k <= 100, Text.of("allowed.coverageFactor")))
            .orElse(STUDENT)
            .defaultRecordedIf(BudgetKeys::isWanted);
    private static final Key<Double> TARGET = Key.positive("uncertainty.target");
    private static final Key<List<BudgetComponent>> COMPONENTS = Key.of("uncertainty.components", BudgetComponent::list)
            .orElse(List.of())
            .defaultRecordedIf(BudgetKeys::isWanted)
            .hint("[{name: flask, value: 100, unit: mL, tolerance: 0.1, distribution: triangular}]");
    private static final Key<Boolean> PUBLISHED_SUM =
            Key.yesOrNo("uncertainty.publishedSum").defaultRecordedIf(BudgetKeys::isWanted);
    private static final Key<Boolean> MONTE_CARLO =
            Key.yesOrNo("uncertainty.monteCarlo").defaultRecordedIf(BudgetKeys::isWanted);
    private static final Key<Integer> TRIALS = whole("uncertainty.trials", 200_000, 10_000, 10_000_000);
    private static final Key<Integer> SEED = whole("uncertainty.seed", 1, 0, Integer.MAX_VALUE);

    /** Returns the keys of a method; null if it asks for no budget. */
    static @Nullable BudgetKeys of(AnalyteMethod method) {
        return !isWanted(method)
                ? null
                : new BudgetKeys(
                        method.get(COVERAGE_FACTOR) instanceof Double k ? k : null,
                        method.find(TARGET),
                        method.get(COMPONENTS).stream()
                                .map(BudgetComponent::term)
                                .toList(),
                        method.get(PUBLISHED_SUM),
                        method.get(MONTE_CARLO) ? method.get(TRIALS) : 0,
                        method.get(SEED));
    }

    private static boolean isWanted(AnalyteMethod method) {
        return method.givesAnyOf("uncertainty.");
    }

    private static Key<Integer> whole(String name, int otherwise, int least, int most) {
        return Key.<Integer>of(name, (settings, key) -> settings.integer(key, otherwise, least, most))
                .orElse(otherwise)
                .defaultRecordedIf(method -> method.get(MONTE_CARLO));
    }
}
