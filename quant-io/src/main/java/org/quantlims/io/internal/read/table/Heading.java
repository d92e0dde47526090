package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.HeaderText;

/**
 * What one cell of a header says.
 *
 * @param column its meaning
 * @param loose whether it only might mean that, as "Name" and "Response" do
 * @param replicate its number, as in "area 2"; 0 if it has none
 * @param unit its unit; empty if it has none
 * @param compound the one compound that it is about, as in "cortisol area"; empty if it serves the whole row
 */
record Heading(Column column, boolean loose, int replicate, String unit, String compound) {
    private static final int LONGEST = 120;
    private static final Map<String, Heading> BY_KEY = new LinkedHashMap<>();
    private static final Pattern SPACE = Pattern.compile("[\\r\\n\\h]");
    private static final Pattern NUMBERED =
            Pattern.compile("(\\D+?)(?:replicate|rep|injection|inj|no|повтор)?([1-9]\\d{0,3})");
    private static final List<Pattern> WITH_UNIT = List.of(
            Pattern.compile("(?<name>.+)[(\\[](?<unit>[^(\\[]*)[)\\]](?<rest>[^(\\[]*)"),
            Pattern.compile("(?<name>[^,]+),(?<unit>.+)(?<rest>)"),
            Pattern.compile(
                    "(?<name>.+?)(?: in| в| /)?[ _](?<unit>\\p{L}{1,5}/\\p{L}{1,4}\\d?|pp[mbt]|min|мин)(?<rest>)"));
    /** In place of a unit, these words show a column to be computed, or to be about something else. */
    private static final Pattern DERIVED = Pattern.compile(
            "calc|found|measured|final|result|ratio|rel|norm|mean|average|qual|^r?sd|^is$|istd|internal|расч|рассч|найден|измерен|получен|отнош|средн|^вс$|внутр");

    private static final Pattern RESULT = Pattern.compile("calc|found|measured|расч|рассч|найден|измерен");
    private static final Pattern AFTER_NAME = Pattern.compile("[(\\[,].*", Pattern.DOTALL);

    static {
        Properties headings = new Properties();
        try (Reader in = new InputStreamReader(
                requireNonNull(Heading.class.getResourceAsStream("headings.properties")), StandardCharsets.UTF_8)) {
            headings.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int loose = 0; loose <= 1; loose++) {
            for (Column column : Column.values()) {
                for (String heading :
                        (headings.getProperty(column.key(), "") + "|").split("\\|", -1)[loose].split(",", -1)) {
                    BY_KEY.putIfAbsent(HeaderText.key(heading), new Heading(column, loose == 1, 0, ""));
                }
            }
        }
        BY_KEY.remove("");
    }

    Heading(Column column, boolean loose, int replicate, String unit) {
        this(column, loose, replicate, unit, "");
    }

    /** Returns this heading with another meaning, of which there is no doubt. */
    Heading as(Column other) {
        return new Heading(other, false, replicate, unit, compound);
    }

    Heading about(String name) {
        return new Heading(column, false, 0, unit, name);
    }

    /** Returns the exact headings by their {@link HeaderText#key keys}. */
    static Map<String, Column> exact() {
        Map<String, Column> exact = new LinkedHashMap<>();
        BY_KEY.forEach((key, heading) -> {
            if (!heading.loose) {
                exact.put(key, heading.column);
            }
        });
        return exact;
    }

    /** Returns the key of a cell without its unit. */
    static String bareKey(String cell) {
        return HeaderText.key(AFTER_NAME.matcher(cell).replaceFirst(""));
    }

    /** Returns whether a table can do without a column. A fault in such a one is reported, and refuses nothing. */
    static boolean isOptional(Column column) {
        return column.compareTo(Column.ACQUIRED) >= 0 && column != Column.ADDED;
    }

    static boolean isResponse(Column column) {
        return column == Column.AREA || column == Column.HEIGHT;
    }

    /** Returns whether each injection has its own, so that numbered columns are replicates. */
    static boolean isMeasured(Column column) {
        return isResponse(column) || column == Column.IS_AREA || column == Column.RT;
    }

    /** Returns what a cell says as a heading; null if it is none of ours. */
    static @Nullable Heading of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST || CellWords.startsLikeNumber(cell)) {
            return null;
        }
        Heading plain = named(cell);
        if (plain != null) {
            return plain;
        }
        String line = oneLine(cell);
        for (Pattern pattern : WITH_UNIT) {
            Matcher parts = pattern.matcher(line);
            Heading heading = parts.matches() ? named(parts.group("name") + parts.group("rest")) : null;
            if (heading != null) {
                return heading.in(parts.group("unit").strip());
            }
        }
        return null;
    }

    /** Parts any header into its name and its unit, which may be empty. */
    static List<String> nameAndUnit(String cell) {
        String line = cell.length() > LONGEST ? "" : oneLine(cell);
        for (Pattern pattern : WITH_UNIT) {
            Matcher parts = pattern.matcher(line);
            if (parts.matches()) {
                return List.of(
                        parts.group("name") + parts.group("rest"),
                        parts.group("unit").strip());
            }
        }
        return List.of(cell, "");
    }

    private static String oneLine(String cell) {
        return SPACE.matcher(cell).replaceAll(" ").replace('（', '(').replace('）', ')');
    }

    /** Returns whether this is a retention time that is said to be in another unit than minutes. */
    boolean isTimeNotInMinutes() {
        return column == Column.RT && !unit.isEmpty() && !HeaderText.key(unit).matches("(?:min|мин).*");
    }

    private static @Nullable Heading named(String name) {
        String key = HeaderText.key(name);
        Heading heading = BY_KEY.get(key);
        if (heading != null || key.isEmpty() || !Character.isDigit(key.charAt(key.length() - 1))) {
            return heading;
        }
        Matcher numbered = NUMBERED.matcher(key);
        // A lone letter with a number, such as S1, is the name of a sample.
        heading = numbered.matches() && numbered.group(1).length() > 1 ? BY_KEY.get(numbered.group(1)) : null;
        return heading == null || !isMeasured(heading.column)
                ? null
                : new Heading(heading.column, heading.loose, Integer.parseInt(numbered.group(2)), "");
    }

    private @Nullable Heading in(String text) {
        String key = HeaderText.key(text);
        if (column == Column.CONC && !loose && RESULT.matcher(key).find()) {
            return new Heading(Column.VENDOR_CONC, true, 0, "");
        }
        boolean share =
                key.contains("%") && (isMeasured(column) || column == Column.DILUTION || column == Column.CONFIRM_AREA);
        boolean notMinutes = column == Column.RT && !key.startsWith("min") && !key.startsWith("мин");
        boolean derived = column.isNumeric() && DERIVED.matcher(key).find();
        return share || notMinutes || derived ? null : new Heading(column, loose, replicate, text);
    }
}
