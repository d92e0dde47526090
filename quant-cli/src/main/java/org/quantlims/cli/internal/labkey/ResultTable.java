package org.quantlims.cli.internal.labkey;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;
import org.quantlims.cli.internal.watch.Finding;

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

    static String of(List<Finding> findings) {
        StringBuilder table = new StringBuilder(HEADER).append('\n');
        for (Finding finding : findings) {
            if (finding.sample().startsWith("#")) {
                throw misread(finding.sample());
            }
            table.append(Stream.of(
                            finding.sample(),
                            finding.analyte(),
                            finding.number(),
                            finding.qualifier() == null
                                    ? null
                                    : finding.qualifier().symbol(),
                            finding.unit(),
                            finding.low(),
                            finding.high(),
                            finding.uncertainty(),
                            finding.coverageFactor(),
                            status(finding).key(),
                            flags(finding))
                    .map(ResultTable::cell)
                    .collect(Collectors.joining("\t", "", "\n")));
        }
        return table.toString();
    }

    static Status status(Finding finding) {
        return finding.status() == Status.OK && !finding.sampleNamed() ? Status.WARNING : finding.status();
    }

    static String flags(Finding finding) {
        return Stream.concat(
                        finding.flags().stream().map(Flag::code),
                        finding.sampleNamed() ? Stream.empty() : Stream.of("UNNAMED_SAMPLE"))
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
