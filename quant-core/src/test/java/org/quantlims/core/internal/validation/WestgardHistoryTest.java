package org.quantlims.core.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WestgardHistoryTest {
    /** Runs are parted by a slash. Each rule is followed by the number of the value at which it is named. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.5 3.1 / -0.2 3                           | 1-3s@2
            2.1 / 2.2 / -2.1 / 0.1 -2.3                | 2-2s@2
            2.1 0 -2.1 / 0.3 2.1 / -2.1                | R-4s@3
            -1.1 -1.2 / -1.5 -1.1 / -1.2 -1 / -1.1     | 4-1s@4 4-1s@5
            .1 .1 .1 .1 .1 / .1 .1 .1 .1 .1 / -.1      | 10x@10
            .1 .1 .1 .1 .1 / .1 .1 .1 .1 0 / .1 2 2    | ''
            """)
    void namesEachRuleWhereItsPatternEnds(String runs, String expected) {
        WestgardHistory rules = new WestgardHistory();
        StringJoiner named = new StringJoiner(" ");
        int number = 0;
        for (String run : runs.split(" / ", -1)) {
            rules.nextRun();
            for (String z : run.split(" ", -1)) {
                number++;
                for (String rule : rules.next(Double.parseDouble(z))) {
                    named.add(rule + "@" + number);
                }
            }
        }
        assertThat(named).hasToString(expected);
    }
}
