package org.quantlims.core.internal.check.batch;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.outcome.Outcome;

/** Whether a dilution looks typed upside down, or stands only in the sample's name. */
final class DilutionCheck implements Check {
    private static final Finding UNDER_ONE = Finding.warning("DILUTION_IN_DOUBT", Release.V1_2);
    private static final Finding IN_NAME = Finding.warning("DILUTION_IN_DOUBT__NAME", Release.V1_2);

    private static final String FACTOR = "(?:[2-9]|[1-9]\\d{1,5}|1(?=[.,][1-9]))(?:[.,]\\d{1,2})?";
    private static final String WORD =
            "(?:dil|diln|diluted|dilution|разб|разбавл\\p{L}{1,6}|развед\\p{L}{1,6})(?:[xх×]?\\d{1,6}[xх×]?)?";
    /** As in 1:10 and D1:10, but not in a time of day. */
    private static final String RATIO = "(?<!:)d?1:[1-9]\\d{0,5}(?!:)";
    /** As in 10x and x10. A name that begins with X10 is just a name. */
    private static final String TIMES = FACTOR + "[xх×]|(?<!^)[xх×]" + FACTOR;

    private static final Pattern DILUTED = Pattern.compile(
            "(?<![\\p{L}\\d])(?:" + WORD + "|" + RATIO + "|" + TIMES + ")(?![\\p{L}\\d])",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);

    /** Each sample's name is searched once, however many analytes it has. */
    private static final class Names {
        private final Map<String, String> found = new ConcurrentHashMap<>();

        /** Returns the part of a name that speaks of a dilution; empty text if none does. */
        String dilutionIn(String name) {
            String known = found.get(name);
            if (known == null) {
                Matcher diluted = DILUTED.matcher(name);
                known = diluted.find() ? diluted.group() : "";
                found.put(name, known);
            }
            return known;
        }
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        Names names = run.sequence().once(Names.class, any -> new Names());
        for (Outcome outcome : run.outcomes()) {
            if (outcome.failed() || outcome.rows().isEmpty()) {
                continue;
            }
            Peak peak = outcome.rows().get(0).peak();
            String inName = names.dilutionIn(peak.sample());
            if (outcome.dilution() < 1) {
                findings.flag(outcome, UNDER_ONE, Text.place(peak), outcome.dilution());
            } else if (outcome.dilution() == 1 && !inName.isEmpty() && !isMultiplied(peak, run.method())) {
                findings.flag(outcome, IN_NAME, Text.place(peak), QuantException.quote(inName));
            }
        }
    }

    /** Some labs enter a dilution as the data system's multiplier. */
    private static boolean isMultiplied(Peak peak, AnalyteMethod method) {
        Double multiplier = peak.number(Column.MULTIPLIER);
        return multiplier != null && multiplier > 1 && AmountKeys.applies(method, Column.MULTIPLIER);
    }
}
