package org.quantlims.cli.internal.labkey;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.outbox.Deliverable;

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

    static String of(List<Deliverable> deliverables) {
        StringBuilder table = new StringBuilder(HEADER).append('\n');
        for (Deliverable deliverable : deliverables) {
            if (deliverable.sample().startsWith("#")) {
                throw misread(deliverable.sample());
            }
            table.append(Stream.of(
                            deliverable.sample(),
                            deliverable.analyte(),
                            deliverable.number(),
                            deliverable.qualifier() == null
                                    ? null
                                    : deliverable.qualifier().symbol(),
                            deliverable.unit(),
                            deliverable.low(),
                            deliverable.high(),
                            deliverable.uncertainty(),
                            deliverable.coverageFactor(),
                            status(deliverable).key(),
                            flags(deliverable))
                    .map(ResultTable::cell)
                    .collect(Collectors.joining("\t", "", "\n")));
        }
        return table.toString();
    }

    static Status status(Deliverable deliverable) {
        return deliverable.status() == Status.OK && !deliverable.sampleNamed() ? Status.WARNING : deliverable.status();
    }

    static String flags(Deliverable deliverable) {
        return Stream.concat(
                        deliverable.flags().stream().map(Flag::code),
                        deliverable.sampleNamed() ? Stream.empty() : Stream.of("UNNAMED_SAMPLE"))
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
