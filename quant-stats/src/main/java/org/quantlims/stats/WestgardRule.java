package org.quantlims.stats;

import java.util.List;
import java.util.stream.Stream;

/**
 * Westgard's rules for control values, each given as z = (value − mean)/SD. A value on a limit is not beyond it. After
 * Westgard, Barry, Hunt and Groth, Clinical Chemistry 27 (1981) 493.
 *
 * <pre>{@code
 * boolean shifted = WestgardRule.of("2-2s").isBrokenByLast(List.of(0.3, 2.4, 2.1));
 * }</pre>
 */
public enum WestgardRule {
    /** One value beyond 3 SD. */
    ONE_3S("1-3s", 1, 3),
    /** Two in a row beyond 2 SD on one side. */
    TWO_2S("2-2s", 2, 2),
    /** Two of one run beyond 2 SD on opposite sides. */
    RANGE_4S("R-4s", 2, 2),
    /** Four in a row beyond 1 SD on one side. */
    FOUR_1S("4-1s", 4, 1),
    /** Ten in a row on one side of the mean. */
    TEN_X("10x", 10, 0);

    /** Keeps the last bit of a division from putting a value beyond the limit that it lies on. */
    private static final double EDGE = 1e-9;

    private final String label;
    private final int values;
    private final double limit;

    WestgardRule(String label, int values, double limit) {
        this.label = label;
        this.values = values;
        this.limit = limit;
    }

    /**
     * Returns the rule of a name, in any case.
     *
     * @param label such as {@code 2-2s}
     * @return the rule
     * @throws IllegalArgumentException if there is none of that name
     */
    public static WestgardRule of(String label) {
        return Stream.of(values())
                .filter(rule -> rule.label.equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("The rule is " + label + "; it must be one of " + labels()));
    }

    /** {@return the names of all rules} */
    public static List<String> labels() {
        return Stream.of(values()).map(WestgardRule::label).toList();
    }

    /** {@return the rule's name, such as {@code 2-2s}} */
    public String label() {
        return label;
    }

    /** {@return whether earlier runs count}. For R-4s they must not, or a shift between runs would pass for scatter. */
    public boolean looksAcrossRuns() {
        return this != ONE_3S && this != RANGE_4S;
    }

    /**
     * Tries the rule on the newest value.
     *
     * @param z the values, oldest first; those of one run only, unless the rule {@link #looksAcrossRuns}
     * @return whether the last value completes the rule's pattern
     */
    public boolean isBrokenByLast(List<Double> z) {
        if (z.size() < values) {
            return false;
        }
        int side = side(z.get(z.size() - 1));
        if (side == 0) {
            return false;
        }
        return this == RANGE_4S
                ? z.stream().anyMatch(other -> side(other) == -side)
                : z.subList(z.size() - values, z.size()).stream().allMatch(other -> side(other) == side);
    }

    private int side(double z) {
        return Math.abs(z) > limit + EDGE ? (int) Math.signum(z) : 0;
    }
}
