package org.quantlims.cli.internal.labkey;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;

/** The rows that replace the upload. A failed result has a row with no number. */
final class ResultTable {
    private static final String HEADER = String.join(
            "\t",
            "SampleId",
            "Analyte",
            "Concentration",
            "ConcentrationOORIndicator",
            "Unit",
            "IntervalLow",
            "IntervalHigh",
            "ExpandedUncertainty",
            "CoverageFactor",
            "Status",
            "Flags");
    /** LabKey skips a line that starts with #, and interprets backslashes and an opening quotation mark. */
    private static final Pattern MISREAD = Pattern.compile("^\"|[\\\\\\p{Cc}]");

    private ResultTable() {}

    static String of(RunResult run, List<ReportedResult> results) {
        // A result that failed has no figures, and still has its unit here.
        Map<ResultKey, String> units = new HashMap<>();
        run.results().stream()
                .filter(Result::preferred)
                .forEach(result -> units.put(new ResultKey(result.sample(), result.analyte()), result.unit()));
        StringBuilder table = new StringBuilder(HEADER).append('\n');
        for (ReportedResult result : results) {
            if (result.sample().startsWith("#")) {
                throw misread(result.sample());
            }
            table.append(Stream.of(
                            result.sample(),
                            result.analyte(),
                            result.figures().number(),
                            result.figures().qualifier() == null
                                    ? null
                                    : result.figures().qualifier().symbol(),
                            units.get(result.key()),
                            result.figures().low(),
                            result.figures().high(),
                            result.figures().uncertainty(),
                            result.coverageFactor(),
                            status(result).key(),
                            flags(result))
                    .map(ResultTable::cell)
                    .collect(Collectors.joining("\t", "", "\n")));
        }
        return table.toString();
    }

    static Status status(ReportedResult result) {
        return result.status() == Status.OK && !result.sampleNamed() ? Status.WARNING : result.status();
    }

    static String flags(ReportedResult result) {
        return Stream.concat(
                        result.flags().stream().map(Flag::code),
                        result.sampleNamed() ? Stream.empty() : Stream.of("UNNAMED_SAMPLE"))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private static String cell(@Nullable String text) {
        if (text != null && MISREAD.matcher(text).find()) {
            throw misread(text);
        }
        return text == null ? "" : text;
    }

    private static QuantException misread(String name) {
        return QuantException.input(
                QuantException.quote(name),
                "LabKey would skip or alter this name",
                "Rename it, with no backslash or control character, and no # or quotation mark at the start");
    }
}
