package org.quantlims.io.internal.write.words;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;

/** The words of one language. Any language but Russian gets English. */
public final class Words {
    private static final Messages MESSAGES = Messages.beside(Words.class, "words", "validation");

    private final Locale language;
    private final Map<String, String> titles = new ConcurrentHashMap<>();

    private Words(Locale language) {
        this.language = language;
    }

    public static Words of(Locale locale) {
        return new Words(locale.getLanguage().equals("ru") ? locale : Locale.ENGLISH);
    }

    public String language() {
        return language.getLanguage();
    }

    public Figures figures() {
        return language.equals(Locale.ENGLISH) ? Figures.DOT : Figures.COMMA;
    }

    /** Returns a result as the record reports it, such as "5.2 (4.1 to 6.9)", in this language. */
    public String reported(String reported) {
        String[] ends = figures().marked(reported).split(" \\(| to |\\)", -1);
        return ends.length == 1 ? ends[0] : ends[0] + " (" + say("range", ends[1], ends[2]) + ")";
    }

    public String say(Message message) {
        return message.in(language);
    }

    public String say(String key, Object... arguments) {
        return MESSAGES.get(key, arguments).in(language);
    }

    /** Returns a message that is not yet in a language, for an error. */
    public static Message message(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }

    /** Returns the plain words for a flag's code. */
    public String title(String code) {
        return titles.computeIfAbsent(code, missing -> Flag.title(missing, language));
    }

    /** Returns the titles of the warnings and failures. */
    public String problems(List<Flag> flags) {
        Set<String> problems = new LinkedHashSet<>();
        for (Flag flag : flags) {
            if (flag.severity() != Flag.Severity.NOTE) {
                problems.add(title(flag.code()));
            }
        }
        return String.join("; ", problems);
    }

    /** Returns the name of a quantity with its unit, if it has one. */
    public String inUnit(String key, @Nullable String unit) {
        return unit == null ? say(key) : say(key) + ", " + unit;
    }

    /** Returns an interval with the digits that its width calls for. */
    public String range(@Nullable Interval interval) {
        if (interval == null) {
            return Figures.NONE;
        }
        double half = (interval.high() - interval.low()) / 2;
        return range(figures().beside(interval.low(), half), figures().beside(interval.high(), half));
    }

    /** Returns two ends, or the one number that they both are. */
    public String range(String low, String high) {
        return low.equals(high) ? low : say("range", low, high);
    }

    /** Returns degrees of freedom, of which null is infinitely many. */
    public String degreesOfFreedom(@Nullable Double df) {
        return df == null ? say("df.infinite") : figures().degreesOfFreedom(df);
    }

    public String status(Status status) {
        return say("status." + status.key());
    }
}
