package org.quantlims.io.internal.write.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.result.Flag;
import org.quantlims.io.internal.write.report.Finding;
import org.quantlims.io.internal.write.report.Words;

/** The flags of a run, bounded: every kind is shown, but not each of a kind's thousand sentences. */
final class Attention {
    private static final int MOST_SHOWN_WHOLE = 60;
    private static final int MOST_OF_A_KIND = 10;

    /** The failures and warnings. */
    final List<Kind> problems = new ArrayList<>();

    final List<Kind> notes = new ArrayList<>();

    Attention(List<Finding> findings, Words words) {
        Map<String, List<Finding>> byKind = new LinkedHashMap<>();
        for (Finding finding : findings) {
            byKind.computeIfAbsent(finding.flag().severity() + finding.flag().code(), kind -> new ArrayList<>())
                    .add(finding);
        }
        int most = findings.size() > MOST_SHOWN_WHOLE ? MOST_OF_A_KIND : MOST_SHOWN_WHOLE;
        for (List<Finding> kind : byKind.values()) {
            Flag flag = kind.get(0).flag();
            List<Finding> shown = kind.subList(0, Math.min(most, kind.size()));
            int rest = kind.stream()
                    .skip(most)
                    .mapToInt(finding -> finding.subjects().size())
                    .sum();
            (flag.severity() == Flag.Severity.NOTE ? notes : problems)
                    .add(new Kind(shown, rest == 0 ? "" : words.say("page.moreFlags", flag.code(), rest)));
        }
    }

    /**
     * The flags of one code and severity.
     *
     * @param shown those that are spelt out
     * @param rest a sentence that counts the others; empty if there are none
     */
    record Kind(List<Finding> shown, String rest) {}
}
