package org.quantlims.internal.service.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What a batch means for the results before it. {@link Tables} explains the cells. A batch comes as a {@code new export}; as one
 * with the {@code same name} as batch 1; as batch 1's export with a {@code new sheet}; as a {@code repeat} of batch 1, byte for
 * byte; or as a {@code revision} of batch 5.
 */
class ArrivalRulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # before                                    | comes as   | the result      | doubts
            nothing                                     | new export | 50              |
            sent 50 at 09:00                            | new export | 60 at 10:00     |
            sent 50 at 09:00                            | new export | 60 at 08:00     | earlier-acquisition
            held 50 at 09:00                            | new export | 60 at 08:00     | earlier-acquisition
            sent 50                                     | new export | 60 at 08:00     |
            sent 50 at 09:00                            | new sheet  | 60 at 08:00     |
            sent 50; sent 60                            | new sheet  | 55              | old-content
            sent 50; sent 60                            | repeat     | 50              | old-content
            sent 50 from peaks 1; sent 60 from peaks 2  | new export | 50 from peaks 1 | old-content
            sent 50 from peaks 1; sent 60 from peaks 2  | new export | 50 from peaks 3 |
            sent 50; batch 1 withdrawn 50               | new sheet  | 50              | old-content
            sent 50; batch 1 withdrawn 50               | new export | 50              |
            """)
    void theLastDropMayNotBeTheOneThatIsMeant(String before, String comes, String result, String doubts) {
        SampleHistory history = Tables.history(before);

        assertThat(Tables.causes(rules(comes, result).doubts(Tables.result(result), history, Tables.waiting(history))))
                .isEqualTo(doubts == null ? "" : doubts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # before             | comes as | the result        | is left alone
            sent 50              | repeat   | 50                | true
            held 50              | repeat   | 50                | true
            refused 50           | repeat   | 50                | true
            unanswered 50        | repeat   | 50                | false
            sent 50; sent 60     | repeat   | 50                | false
            nothing              | repeat   | 50                | false
            batch 5 sent 50      | revision | 50                | true
            batch 5 held 50      | revision | 50                | true
            batch 5 sent 50      | revision | 60                | false
            batch 5 sent 50      | revision | 50 with a warning | false
            batch 5 sent 50      | revision | 50 for Ann        | false
            """)
    void whatIsOnlySaidAgain(String before, String comes, String result, boolean leftAlone) {
        SampleHistory history = Tables.history(before);

        assertThat(rules(comes, result).alreadyKnown(Tables.result(result), history, Tables.waiting(history)) != null)
                .isEqualTo(leftAlone);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # on its way         | comes as   | the result        | is stopped
            sent 50              | new sheet  | 60                | false
            sent 50              | new sheet  | 60 with a warning | true
            sent 50              | new sheet  | failed            | true
            sent 50              | new export | 60 with a warning | false
            sent 50              | new export | failed            | false
            batch 5 sent 50      | revision   | 60                | true
            batch 5 sent 50      | revision   | 50                | false
            batch 4 sent 50      | revision   | 60                | false
            """)
    void aMessageThatHasNotArrived(String before, String comes, String result, boolean stopped) {
        HistoryEntry earlier = Tables.history(before).entries().get(0);

        assertThat(rules(comes, result).recalls(Tables.result(result), earlier, () -> result.contains("warning")))
                .isEqualTo(stopped);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # the LIMS has       | comes as   | the result          | asks to withdraw it
            sent 50              | new sheet  | failed              | true
            sent 50              | same name  | failed              | true
            sent 50 at 09:00     | same name  | failed at 10:00     | false
            sent 50 at 09:00     | new export | failed at 09:00     | true
            sent 50 from peaks 1 | new export | failed from peaks 1 | true
            sent 50              | new export | failed              | false
            batch 5 sent 50      | revision   | failed              | true
            nothing              | new sheet  | failed              | false
            """)
    void aFailureSpeaksAgainstTheSameRunOnly(String before, String comes, String result, boolean asks) {
        assertThat(rules(comes, result).asksForWithdrawal(Tables.result(result), Tables.history(before)))
                .isEqualTo(asks);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # the LIMS has                | comes as   | it now gives only                     | is taken back
            sent 50                       | new sheet  | 60                                    | false
            sent 50                       | new sheet  | 60 of cortisone                       | true
            sent 50                       | new sheet  | 60 of hydrocortisone                  | false
            sent 50 for Ann               | new sheet  | 50 for Bob                            | true
            sent 50                       | new export | 60 of cortisone                       | false
            sent 50 at 09:00 from peaks 1 | new export | 50 of cortisone at 09:00 from peaks 1 | true
            batch 5 sent 50               | revision   | 60 of cortisone                       | true
            """)
    void aResultThatItsRunNoLongerGives(String before, String comes, String result, boolean takenBack) {
        HistoryEntry earlier = Tables.history(before).entries().get(0);

        assertThat(rules(comes, result).noLongerGiven("S1").test(earlier)).isEqualTo(takenBack);
    }

    private static ArrivalRules rules(String comes, String result) {
        Set<Long> sameExport = switch (comes) {
            case "new export", "same name" -> Set.of();
            case "new sheet", "repeat" -> Set.of(1L);
            case "revision" -> Set.of(Tables.BATCH);
            default -> throw new IllegalArgumentException(comes);
        };
        return new ArrivalRules(
                Tables.destination(null),
                new Arrival(
                        new Version(Tables.BATCH, comes.equals("revision") ? 2 : 1),
                        List.of(Tables.result(result)),
                        Map.of(),
                        sameExport,
                        Set.of("S1"),
                        comes.equals("same name") ? 1 : 0,
                        comes.equals("repeat"),
                        any -> Set.of()));
    }
}
