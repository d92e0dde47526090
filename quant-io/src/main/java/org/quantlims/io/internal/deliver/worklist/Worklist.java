package org.quantlims.io.internal.deliver.worklist;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;

/** What one file says, and what of it could not be read. Immutable. */
final class Worklist {
    /**
     * A row whose sample and code are known. An empty text is an empty cell.
     *
     * @param place the file and line, for messages
     * @param position grows down the file, and from sheet to sheet
     * @param error why its other cells cannot be trusted; null if they can
     */
    record Entry(
            String place,
            int position,
            String sample,
            String code,
            String order,
            String patient,
            @Nullable LocalDateTime collected,
            boolean cancelled,
            @Nullable String error) {
        /** A cancellation counts even if it is typed in another case. */
        boolean covers(String test) {
            return code.isEmpty() || code.equals(test) || (cancelled && code.equalsIgnoreCase(test));
        }

        boolean agreesWith(Entry other) {
            return order.equals(other.order)
                    && patient.equals(other.patient)
                    && Objects.equals(collected, other.collected);
        }
    }

    /** A part of a file that gave no entries, though it may be about the samples and order numbers that {@code concerns} accepts. */
    record Fault(int position, String error, Predicate<String> concerns) {
        /** The position of a fault that may lie anywhere in its file. */
        static final int END = Integer.MAX_VALUE;

        static String text(QuantException error) {
            return String.valueOf(error.getMessage());
        }

        static Fault ofAnySample(int position, String error) {
            return new Fault(position, error, sample -> true);
        }

        static Fault ofSamplesIn(String text, int position, String error) {
            String lower = text.toLowerCase(Locale.ROOT);
            return new Fault(position, error, sample -> mentions(lower, folded(sample)));
        }

        /** A lost line end or delimiter joins a name to its neighbours, so only a further digit makes it another name. */
        private static boolean mentions(String text, String name) {
            for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
                int end = at + name.length();
                int start = at;
                while (start > 0 && text.charAt(start - 1) == '0') {
                    start--;
                }
                boolean tail = isDigit(text, at) && isDigit(text, start - 1);
                if (!tail && !isDigit(text, end)) {
                    return true;
                }
            }
            return false;
        }

        private static boolean isDigit(String text, int at) {
            return at >= 0 && at < text.length() && Character.isDigit(text.charAt(at));
        }
    }

    private final Map<String, List<Entry>> bySample;
    private final List<Fault> faults;

    Worklist(List<Entry> entries, List<Fault> faults) {
        this.bySample = entries.stream().collect(Collectors.groupingBy(entry -> folded(entry.sample())));
        this.faults = List.copyOf(faults);
    }

    /** Returns the worklist of a file that may say anything about any sample. */
    static Worklist unreadable(String error) {
        return new Worklist(List.of(), List.of(Fault.ofAnySample(Fault.END, error)));
    }

    /** Returns a sample's rows in order. A cancellation counts even if its name has another case, or has lost its leading zeros. */
    List<Entry> entries(String sample) {
        List<Entry> alike = bySample.get(folded(sample));
        return alike == null
                ? List.of()
                : alike.stream()
                        .filter(entry -> entry.cancelled() || entry.sample().equals(sample))
                        .toList();
    }

    List<Fault> faults() {
        return faults;
    }

    private static String folded(String name) {
        int start = 0;
        while (start < name.length() - 1 && name.charAt(start) == '0') {
            start++;
        }
        return name.substring(start).toLowerCase(Locale.ROOT);
    }
}
