package org.quantlims.cli.internal.console;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;

/**
 * The arguments as they were typed. On Windows, Java turns each letter that the system's code page lacks into "?", and then
 * takes that for a wildcard: a Russian name of five letters stands for every file of five letters. So {@code quant.cmd} also
 * passes its command line in the environment, which keeps all letters.
 */
public final class WindowsArguments {
    private static final Pattern QUOTE = Pattern.compile("(\\\\*)\"");
    /** From a quotation mark to the next one that no backslash escapes, or to the end. */
    private static final Pattern QUOTED = Pattern.compile("\"(?:\\\\[\\\\\"]|[^\"])*+\"?");

    private static final Pattern WORD = Pattern.compile("(?:\\\\[\\\\\"]|" + QUOTED.pattern() + "|[^ \\t])++");

    private WindowsArguments() {}

    /** Returns the arguments that were meant, or throws if letters were lost for good. Only Windows loses any. */
    public static String[] mend(String[] given) {
        return File.separatorChar == '/'
                ? given
                : mend(List.of(given), System.getProperty("sun.java.command", ""), System.getenv("QUANT_ARGS"))
                        .toArray(String[]::new);
    }

    /**
     * Returns the arguments that were meant on Windows.
     *
     * @param received the command line as Java got it, before it replaced wildcards
     * @param typed what {@code quant.cmd} passed; null if Java was started without it
     */
    static List<String> mend(List<String> given, String received, @Nullable String typed) {
        if (typed != null) {
            return typed.chars().allMatch(letter -> letter < 128) ? given : split(typed);
        }
        if (received.contains("??") || (received.contains("?") && !received.endsWith(String.join(" ", given)))) {
            throw QuantException.input(
                    "the command line",
                    "it has a \"?\", which is what Java makes of a letter that this Windows's code page lacks",
                    "Start Quant with quant.cmd, which keeps such letters");
        }
        return given;
    }

    /** Splits as Windows programs do: quotation marks group, and backslashes are special only before one of those. */
    private static List<String> split(String line) {
        List<String> arguments = new ArrayList<>();
        Matcher words = WORD.matcher(line);
        while (words.find()) {
            String word = words.group();
            String text = unquoted(word);
            boolean wildcard = QUOTED.matcher(word).replaceAll("").matches(".*[*?].*");
            arguments.addAll(wildcard ? matches(text) : List.of(text));
        }
        return arguments;
    }

    private static String unquoted(String word) {
        StringBuilder text = new StringBuilder();
        Matcher quote = QUOTE.matcher(word);
        boolean inside = false;
        int from = 0;
        while (quote.find(from)) {
            int backslashes = quote.group(1).length();
            text.append(word, from, quote.start()).append("\\".repeat(backslashes / 2));
            from = quote.end();
            if (backslashes % 2 == 1) {
                text.append('"');
            } else if (inside && word.startsWith("\"", from)) {
                text.append('"');
                from++;
            } else {
                inside = !inside;
            }
        }
        return text.append(word, from, word.length()).toString();
    }

    /** Returns the files that a wildcard in the last part of a path stands for; or the path itself if there are none. */
    private static List<String> matches(String pattern) {
        int name = Math.max(pattern.lastIndexOf('/'), pattern.lastIndexOf('\\')) + 1;
        String folder = pattern.substring(0, name);
        String glob = pattern.substring(name).replaceAll("[\\[\\]{}]", "\\\\$0");
        List<String> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder), glob)) {
            files.forEach(file -> found.add(folder + file.getFileName()));
        } catch (IOException | DirectoryIteratorException | InvalidPathException e) {
            return List.of(pattern);
        }
        found.sort(String.CASE_INSENSITIVE_ORDER);
        return found.isEmpty() ? List.of(pattern) : found;
    }
}
