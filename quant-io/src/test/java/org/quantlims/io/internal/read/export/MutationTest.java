package org.quantlims.io.internal.read.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.source.Source;

/**
 * Seeded mutants of every fixture give peaks or an error that a user can act on, and never another exception or a hang.
 * {@code -Dquant.mutants} sets how many are made of each.
 */
class MutationTest {
    private static final int MUTANTS = Integer.getInteger("quant.mutants", 80);
    private static final byte[] TELLING = "\t\n\r,;\"[]{}()<>&=%|-.:#09e \0\177".getBytes(StandardCharsets.US_ASCII);
    private static final Pattern WORD = Pattern.compile("[\\w.+-]+");
    private static final List<String> ODD_WORDS = List.of(
            "",
            "0",
            "-1",
            "-0.0",
            "1",
            "1e29",
            "1e-29",
            "1e99",
            "1e-99",
            "1e308",
            "1e999",
            "NaN",
            "Infinity",
            "999999999",
            "99999999999",
            "9".repeat(400),
            "0." + "0".repeat(400) + "1",
            "1,234",
            "1.",
            ".",
            "%",
            "5%",
            "N/A",
            "#",
            "True",
            "Standard",
            "31/12/9999 99:99",
            " ".repeat(300));

    @ParameterizedTest
    @MethodSource("org.quantlims.io.internal.read.export.Exports#all")
    @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void giveOnlyPeaksOrAClearError(String name) throws IOException {
        byte[] whole = Files.readAllBytes(Exports.fixture(name));
        SplittableRandom random = new SplittableRandom(name.hashCode());
        for (int i = 0; i < MUTANTS; i++) {
            byte[] mutant = whole;
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                byte[] changed = random.nextBoolean() ? changeBytes(mutant, random) : changeText(mutant, random);
                mutant = changed.length == 0 ? mutant : changed;
            }
            Source source = Exports.instead(name, mutant);
            try {
                assertThat(Exports.claimants(source)).isNotNull();
                DamageTest.readOrNull(name, source);
            } catch (RuntimeException e) {
                throw new AssertionError("mutant " + i + " gave " + e + " at " + Arrays.toString(e.getStackTrace()), e);
            }
        }
    }

    private static byte[] changeBytes(byte[] bytes, SplittableRandom random) {
        int from = random.nextInt(bytes.length);
        int to = Math.min(bytes.length - 1, from + random.nextInt(1, 60));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, from);
        switch (random.nextInt(5)) {
            case 0 -> out.write(random.nextInt(256));
            case 1 -> out.write(TELLING[random.nextInt(TELLING.length)]);
            case 2 -> out.write(bytes[from] ^ (1 << random.nextInt(8)));
            case 3 -> out.write(bytes, from, to - from);
            default -> from = Math.max(to - 1, from - 1);
        }
        out.write(bytes, from + 1, bytes.length - from - 1);
        return out.toByteArray();
    }

    /** These changes keep a file's syntax, and so reach further into its reader. */
    private static byte[] changeText(byte[] bytes, SplittableRandom random) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        List<MatchResult> words = WORD.matcher(text).results().toList();
        if (!words.isEmpty() && random.nextInt(3) > 0) {
            MatchResult word = any(words, random);
            String other = random.nextBoolean()
                    ? any(ODD_WORDS, random)
                    : any(words, random).group();
            return (text.substring(0, word.start()) + other + text.substring(word.end()))
                    .getBytes(StandardCharsets.ISO_8859_1);
        }
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        int line = random.nextInt(lines.size());
        switch (random.nextInt(3)) {
            case 0 -> lines.remove(line);
            case 1 -> lines.add(line, any(lines, random));
            default -> Collections.swap(lines, line, random.nextInt(lines.size()));
        }
        return String.join("\n", lines).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static <T> T any(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
