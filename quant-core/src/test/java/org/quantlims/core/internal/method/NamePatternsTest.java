package org.quantlims.core.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Peak;

class NamePatternsTest {
    @Test
    void matchesTheSampleOrTheInjectionInAnyCase() {
        NamePatterns blanks = new NamePatterns(List.of("BLANK*", "холост?я", "a.b"));
        assertThat(blanks.matches(peak("Blank 2", ""))).isTrue();
        assertThat(blanks.matches(peak("S1", "ХОЛОСТАЯ"))).isTrue();
        assertThat(blanks.matches(peak("No blank", "axb"))).isFalse();
    }

    @Test
    void agreesWithRegularExpressions() {
        Random random = new Random(23);
        for (int i = 0; i < 5000; i++) {
            String pattern = word(random, "aB*?");
            String name = word(random, "Ab*");
            Pattern same = Pattern.compile(pattern.replace("*", ".*").replace('?', '.'), Pattern.CASE_INSENSITIVE);
            assertThat(new NamePatterns(List.of(pattern)).matches(peak(name, "")))
                    .as("%s on %s", pattern, name)
                    .isEqualTo(same.matcher(name).matches());
        }
    }

    @Test
    void endsOnAPatternOfManyStars() {
        assertThat(new NamePatterns(List.of("*a".repeat(100) + "b")).matches(peak("a".repeat(10_000), "")))
                .isFalse();
    }

    private static String word(Random random, String letters) {
        StringBuilder word = new StringBuilder();
        random.ints(1 + random.nextInt(6), 0, letters.length()).forEach(at -> word.append(letters.charAt(at)));
        return word.toString();
    }

    private static Peak peak(String sample, String injection) {
        return Peak.builder("a.csv", 1).sample(sample).injection(injection).build();
    }
}
