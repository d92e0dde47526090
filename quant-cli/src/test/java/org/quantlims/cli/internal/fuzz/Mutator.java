package org.quantlims.cli.internal.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Damages a text as hands and programs do: by bytes, by lines, and by a word or number in the wrong place. */
final class Mutator {
    private static final Pattern TOKEN = Pattern.compile("[\\w.+-]+");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.-])\\d[\\d.]*(?![\\w-])");
    private static final List<String> NUMBERS =
            List.of("0", "1", "2", "3", "0.5", "0.99", "20", "1000", "1e-12", "1e12");
    private static final String TELLING = "\t\n\r,;\"'[]{}()|^~&*!%\\-.:#09e \0\177";
    private static final List<String> VALUES = List.of(
            "",
            "0",
            "-0",
            "-1",
            "1",
            "2",
            "0.5",
            "100",
            "1000",
            "1e-30",
            "1e30",
            "1e-99",
            "1e99",
            "1e999",
            "1e-999999999",
            "0.9999999999999999",
            "2147483648",
            "9".repeat(40),
            "NaN",
            "Infinity",
            "null",
            "true",
            "[]",
            "{}",
            "[[1]]",
            "[null]",
            "[0, 0]",
            "{\"a\": 1}",
            "\"\"",
            "\"\\u0000\"",
            "1,5",
            "n.a.",
            "<1",
            "2026-02-30",
            "2026-03-01 09:00",
            "(",
            "[".repeat(70));

    private final SplittableRandom random;

    Mutator(long seed) {
        random = new SplittableRandom(seed);
    }

    <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    boolean toss() {
        return random.nextBoolean();
    }

    boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    /** Returns a value that parsers stumble over, a number that they take, or one of these words. */
    String value(List<String> words) {
        return any(any(List.of(VALUES, NUMBERS, words)));
    }

    /** Makes one change, or sometimes more. Each character stands for a byte, so the text may cease to be UTF-8. */
    String mutate(String text) {
        String mutant = text;
        for (int changes = oneIn(3) ? random.nextInt(2, 4) : 1; changes > 0 && !mutant.isEmpty(); changes--) {
            mutant = switch (random.nextInt(5)) {
                case 0 -> bytes(mutant);
                case 1 -> lines(mutant);
                case 2 -> replace(mutant, NUMBER);
                default -> replace(mutant, TOKEN);
            };
        }
        return mutant;
    }

    /** Adds a column to a table with commas: of one value, or of one with an odd cell here and there. */
    String withColumn(String table, String heading) {
        String usual = any(List.of("1", "2", "10", "a", ""));
        boolean even = toss();
        List<String> lines = table.lines().toList();
        return lines.get(0) + "," + heading + "\n"
                + lines.stream()
                        .skip(1)
                        .map(line -> line + "," + (even || !oneIn(8) ? usual : value(List.of("3", "b", ""))) + "\n")
                        .collect(Collectors.joining());
    }

    private String bytes(String text) {
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + random.nextInt(1, 60));
        return text.substring(0, from)
                + switch (random.nextInt(5)) {
                    case 0 -> (char) random.nextInt(256) + text.substring(from + 1);
                    case 1 -> TELLING.charAt(random.nextInt(TELLING.length())) + text.substring(from);
                    case 2 -> text.substring(from, to).repeat(any(List.of(2, 2, 300))) + text.substring(to);
                    case 3 -> text.substring(to);
                    default -> "";
                };
    }

    private String lines(String text) {
        List<String> lines = new ArrayList<>(List.of(text.split("(?<=[\r\n])")));
        int at = random.nextInt(lines.size());
        switch (random.nextInt(4)) {
            case 0 -> lines.remove(at);
            case 1 -> lines.add(at, any(lines));
            case 2 ->
                lines.subList(at, Math.min(lines.size(), at + random.nextInt(1, 12)))
                        .clear();
            default -> Collections.swap(lines, at, random.nextInt(lines.size()));
        }
        return String.join("", lines);
    }

    private String replace(String text, Pattern kind) {
        List<MatchResult> tokens = kind.matcher(text).results().toList();
        if (tokens.isEmpty()) {
            return text;
        }
        MatchResult token = any(tokens);
        return text.substring(0, token.start()) + value(List.of(any(tokens).group())) + text.substring(token.end());
    }
}
