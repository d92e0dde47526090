package org.quantlims.internal.service.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is sent, held or needless. {@link Tables} explains the cells. */
class SendingRulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # before                 | the result            | the delivery          | what happens
            nothing                  | 50                    |                       | goes as final
            nothing                  | <10                   |                       | goes as final
            sent 50                  | 50                    |                       | is unchanged
            sent 50                  | 50 with a warning     |                       | is unchanged
            sent 50                  | 60                    |                       | goes as corrected
            sent 50 of cortisone     | 60                    |                       | goes as final
            refused 50               | 60                    |                       | goes as final
            unanswered 50            | 50                    |                       | goes as corrected
            sent 50; withdrawn 50    | 50                    |                       | goes as corrected
            batch 6 sent 60          | 50                    |                       | is superseded
            batch 6 refused 60       | 50                    |                       | goes as final
            sent 50                  | 60                    | corrections: hold     | is held: correction
            nothing                  | 60                    | corrections: hold     | goes as final

            nothing                  | 50 with a warning     |                       | is held for its warning
            nothing                  | 50 with a warning     | warnings: preliminary | goes as preliminary
            preliminary 50           | 50 with a warning     | warnings: preliminary | is held for its warning
            preliminary 50           | 50                    | warnings: preliminary | goes as final
            sent 50                  | 60 with a warning     | warnings: preliminary | is held for its warning

            sent 50                  | <10                   |                       | is held: bound-over-value
            held 50                  | <10                   |                       | is held: bound-over-value
            refused 50               | <10                   |                       | is held: bound-over-value
            sent <10; held 50        | <10                   |                       | is held: bound-over-value
            sent <10; refused 50     | <10                   |                       | is held: bound-over-value
            sent <10                 | <10                   |                       | is unchanged
            sent <10                 | <200                  |                       | is held: bound-over-value
            sent <10                 | >200                  |                       | is held: bound-over-value
            sent <200                | <10                   |                       | goes as corrected
            sent <10                 | 50                    |                       | goes as corrected

            nothing                  | failed                |                       | is held: failed
            nothing                  | 50 unnamed            |                       | is held: unnamed
            nothing                  | 50 of caffeine        |                       | is held: no-code
            nothing                  | 50 in ug/L            |                       | is held: other-unit
            sent 50 for Ann          | 60 for Bob            |                       | is held: other-patient
            sent 50 for Ann          | 60                    |                       | goes as corrected
            sent 50                  | 50 for Ann            |                       | goes as corrected

            nothing                  | 50                    | no abilities          | goes as final
            nothing                  | <10                   | no abilities          | is held: by-hand
            sent 50                  | 60                    | no abilities          | is held: by-hand
            """)
    void aNewResult(String before, String result, String delivery, String expected) {
        assertThat(ruling(before, Offer.of(Tables.result(result), Set.of()), delivery, List.of()))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # before                 | the result            | the delivery          | what happens
            nothing                  | 50 with a warning     |                       | goes as final
            preliminary 50           | 50 with a warning     | warnings: preliminary | goes as final
            sent 50                  | <10                   |                       | goes as corrected
            sent 50                  | 60                    | corrections: hold     | goes as corrected
            batch 6 sent 60          | 50                    |                       | is superseded
            batch 6 held failed      | 50                    |                       | waits for the rerun
            batch 6 held <10         | 50                    |                       | waits for the rerun
            nothing                  | failed                |                       | is held: failed
            nothing                  | 50 in ug/L            |                       | is held: other-unit
            sent 50 for Ann          | 60 for Bob            |                       | is held: other-patient
            nothing                  | <10                   | no abilities          | is held: by-hand
            """)
    void aResultThatAPersonReleases(String before, String result, String delivery, String expected) {
        assertThat(ruling(before, new Offer(Tables.result(result), true, 99, Set.of()), delivery, List.of()))
                .isEqualTo(expected);
    }

    @Test
    void aDoubtHoldsEvenWhatCouldGoAsPreliminary() {
        Offer offer = Offer.of(Tables.result("50 with a warning"), Set.of(HoldReason.STALE_SHEET));

        assertThat(ruling("nothing", offer, "warnings: preliminary", List.of())).isEqualTo("is held: stale-sheet");
    }

    @Test
    void twoAnalytesOfOneBatchCannotShareACode() {
        Offer offer = Offer.of(Tables.result("50"), Set.of());

        assertThat(ruling("nothing", offer, null, List.of(Tables.result("60 of hydrocortisone"))))
                .isEqualTo("is held: no-code");
        assertThat(ruling("nothing", offer, null, List.of(Tables.result("60 of cortisone"))))
                .isEqualTo("goes as final");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # what is held           | what follows          | closes it
            batch 1 held 50          | batch 2 sent 60       | true
            batch 1 held 50          | batch 2 held 60       | true
            batch 1 held 50          | batch 2 held <10      | false
            batch 1 held 50          | batch 2 held failed   | false
            batch 1 held <10         | batch 2 held <10      | true
            batch 2 held 50          | batch 1 sent 60       | false
            """)
    void aNewerResultClosesAHeldOne(String held, String follows, boolean closes) {
        List<HistoryEntry> both = Tables.history(held + "; " + follows).entries();

        assertThat(SendingRules.displaces(both.get(1), both.get(0), Set.of())).isEqualTo(closes);
    }

    private static String ruling(String before, Offer offer, String delivery, List<ReportedResult> twins) {
        SampleHistory history = Tables.history(before);
        Ruling ruling = new SendingRules(
                        Tables.destination(delivery), new Version(Tables.BATCH, 1), history, Tables.waiting(history))
                .rule(offer, twins);
        if (ruling instanceof Ruling.Send send) {
            return "goes as " + send.standing().name().toLowerCase(Locale.ROOT);
        }
        if (ruling instanceof Ruling.Hold hold) {
            return hold.reasons().isEmpty() ? "is held for its warning" : "is held: " + Tables.causes(hold.reasons());
        }
        if (ruling instanceof Ruling.Unchanged) {
            return "is unchanged";
        }
        return ruling instanceof Ruling.Superseded ? "is superseded" : "waits for the rerun";
    }
}
