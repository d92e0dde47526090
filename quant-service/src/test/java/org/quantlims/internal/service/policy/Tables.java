package org.quantlims.internal.service.policy;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HistoryEntry.Kind;

/**
 * Reads the cells of the rules' tables. They are about the cortisol of sample S1, and the result to be ruled on is of batch 5.
 *
 * <p>A result is a number, a bound or {@code failed}. It may go on {@code with a warning}, {@code at 09:00} for its injection,
 * {@code from peaks 7} for its measurement, {@code for Ann}, {@code in ug/L}, {@code of cortisone} or {@code unnamed}.
 *
 * <p>A history is a list such as {@code sent 50; batch 6 held <10}. Its batches count from 1 unless they are named.
 */
final class Tables {
    static final long BATCH = 5;

    private Tables() {}

    /** A delivery that declares no abilities. */
    static class Plain implements Delivery {
        final List<Observation> given = new ArrayList<>();

        @Override
        public String address() {
            return "nowhere";
        }

        @Override
        public byte[] prepare(String id, OffsetDateTime time, List<Observation> observations) {
            given.addAll(observations);
            return new byte[] {1};
        }

        @Override
        public Answer send(String id, byte[] bytes) {
            throw new AssertionError("The rules send nothing");
        }
    }

    /** A delivery that can say all that HL7 can. */
    private static final class Able extends Plain {
        @Override
        public boolean carriesQualifiers() {
            return true;
        }

        @Override
        public boolean carries(Standing standing) {
            return true;
        }

        @Override
        public boolean reportsWholeSamples() {
            return true;
        }
    }

    /** Returns a destination with some keys of the configuration, or with null the defaults. */
    static Destination destination(String keys) {
        return destination("no abilities".equals(keys) ? new Plain() : new Able(), keys);
    }

    static Destination destination(Delivery delivery, String keys) {
        return new Destination(
                "lis",
                "test",
                delivery,
                Map.of("cortisol", "CORT", "hydrocortisone", "CORT", "cortisone", "CONE"),
                Map.of("cortisol", "ng/mL"),
                "warnings: preliminary".equals(keys),
                "corrections: hold".equals(keys),
                false,
                Duration.ofDays(1));
    }

    static ReportedResult result(String cell) {
        String number = cell.split(" ")[0];
        boolean failed = number.equals("failed");
        boolean warned = cell.contains("with a warning");
        Result.Qualifier qualifier = number.startsWith("<")
                ? Result.Qualifier.BELOW
                : number.startsWith(">") ? Result.Qualifier.ABOVE : null;
        String time = after("at", cell, null);
        String peaks = after("peaks", cell, null);
        return new ReportedResult(
                "S1",
                !cell.contains("unnamed"),
                after("of", cell, "cortisol"),
                Result.Technique.CALIBRATION,
                failed ? Status.FAILED : warned ? Status.WARNING : Status.OK,
                failed
                        ? Figures.FAILED
                        : new Figures(
                                qualifier,
                                number.replaceFirst("[<>]", ""),
                                after("in", cell, "ng/mL"),
                                null,
                                null,
                                null),
                null,
                null,
                warned ? List.of(new Flag("QC_FAILED", Flag.Severity.WARNING, "")) : List.of(),
                new Specimen(
                        after("for", cell, null),
                        null,
                        null,
                        time == null ? null : "2026-03-02T" + time,
                        peaks == null ? null : Long.valueOf(peaks),
                        false,
                        null,
                        null));
    }

    static SampleHistory history(String cell) {
        SampleHistory history = SampleHistory.empty("S1");
        for (String event : cell.equals("nothing") ? new String[0] : cell.split("; ")) {
            long item = history.entries().size() + 1;
            String[] words = event.replaceFirst("batch \\d+ ", "").split(" ", 2);
            ReportedResult result = result(words[1]);
            Fate fate = switch (words[0]) {
                case "sent", "preliminary", "withdrawn" -> Fate.SENT;
                case "held" -> Fate.HELD;
                case "refused" -> Fate.REFUSED;
                case "unanswered" -> Fate.DOUBTFUL;
                default -> throw new IllegalArgumentException(event);
            };
            history = history.plus(HistoryEntry.of(
                            result,
                            destination(null).code(result.analyte()),
                            new Version(Long.parseLong(after("batch", event, String.valueOf(item))), 1),
                            item,
                            fate,
                            words[0].equals("withdrawn") ? Kind.WITHDRAWAL : Kind.RESULT)
                    .statedAs(
                            words[0].equals("preliminary") ? Standing.PRELIMINARY : Standing.FINAL,
                            result.specimen(),
                            false));
        }
        return history;
    }

    /** What was sent has been accepted, and what was refused still waits. */
    static WaitingMessages waiting(SampleHistory history) {
        return new WaitingMessages(
                Set.of(),
                history.entries().stream()
                        .filter(entry -> entry.fate() == Fate.REFUSED)
                        .map(HistoryEntry::item)
                        .collect(Collectors.toSet()));
    }

    static String causes(Collection<HoldReason> reasons) {
        return reasons.stream().map(HoldReason::key).sorted().collect(Collectors.joining("+"));
    }

    private static String after(String word, String cell, String otherwise) {
        Matcher next = Pattern.compile("\\b" + word + " (\\S+)").matcher(cell);
        return next.find() ? next.group(1) : otherwise;
    }
}
