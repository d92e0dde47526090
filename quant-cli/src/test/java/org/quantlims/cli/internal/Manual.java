package org.quantlims.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs/, as tests read them. */
public final class Manual {
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|[^\\s'])+");

    private Manual() {}

    public static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Cli.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(Cli.ROOT.resolve("README.md")), docs.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    /** Returns the arguments of a ./quant line, as a shell at the top of the checkout would pass them. */
    public static List<String> arguments(String line) {
        return WORD.matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group().replace("'", ""))
                .map(word -> word.startsWith("docs/") ? Cli.ROOT.resolve(word).toString() : word)
                .toList();
    }

    /** Returns the text of a page's first fenced block in a language. */
    static String block(String page, String language) throws IOException {
        String text = Files.readString(Cli.ROOT.resolve("docs").resolve(page));
        int start = text.indexOf('\n', text.indexOf("```" + language)) + 1;
        return text.substring(start, text.indexOf("```", start));
    }
}
