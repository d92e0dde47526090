package org.quantlims.io.internal.write.pdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.io.internal.write.pdf.PdfReport.Decision;
import org.quantlims.io.internal.write.pdf.PdfReport.Signature;
import org.quantlims.io.internal.write.report.CauseGroup;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.table.TextTable.Row;
import org.quantlims.io.internal.write.table.TextTable.Tone;
import org.quantlims.io.internal.write.words.Words;

/** The results, the causes and the signatures, with what people have decided. */
final class ReviewParts {
    private final Contents contents;
    private final Words words;

    ReviewParts(Contents contents) {
        this.contents = contents;
        this.words = contents.words;
    }

    Part results() {
        Part all = new Overview(contents.run, words).results();
        if (all.tables().isEmpty()) {
            return all;
        }
        TextTable table = all.tables().get(0);
        // A run lists its sums and ratios last, but a reader looks for them with their sample.
        Map<String, List<Row>> bySample = new LinkedHashMap<>();
        Iterator<Row> computed = table.rows().iterator();
        for (Result result : contents.run.results()) {
            Row row = computed.next();
            bySample.computeIfAbsent(result.sample(), any -> new ArrayList<>())
                    .add(contents.isRejected(result) ? rejected(result, table) : row);
        }
        List<Row> rows = bySample.values().stream().flatMap(List::stream).toList();
        return Part.of(all.title(), new TextTable(table.columns(), rows), all.notes());
    }

    /** The table of results starts with the sample, the analyte and the result. */
    private Row rejected(Result result, TextTable table) {
        String[] cells = new String[table.columns().size()];
        Arrays.fill(cells, "");
        cells[0] = result.sample();
        cells[1] = result.analyte();
        cells[2] = contents.say("rejected");
        return new Row(Tone.FAILED, List.of(cells));
    }

    /** Returns every cause. Those that read the same and were decided alike share a row. */
    Part causes() {
        Map<List<Object>, List<Decision>> decisions =
                contents.review.decisions().stream().collect(Collectors.groupingBy(made -> identity(made.cause())));
        TextTable table =
                TextTable.of("ttt", contents.say("cause.subject"), words.say("page.found"), contents.say("decision"));
        for (CauseGroup group : CauseGroup.all(contents.run)) {
            String title = group.title() + " ("
                    + words.say("severity." + group.severity().key()) + ", " + group.code() + ")";
            Map<List<String>, List<String>> subjects = new LinkedHashMap<>();
            for (Cause cause : group.causes()) {
                subjects.computeIfAbsent(
                                List.of(message(cause), decided(decisions.getOrDefault(identity(cause), List.of()))),
                                alike -> new ArrayList<>())
                        .add(subject(cause));
            }
            subjects.forEach((alike, names) -> table.add(
                    group.severity() == Flag.Severity.FAILURE ? Tone.FAILED : Tone.PLAIN,
                    String.join("; ", names),
                    (title + "\n" + alike.get(0)).strip(),
                    alike.get(1)));
        }
        List<String> remarks =
                contents.review.remarks().stream().map(contents::discreet).toList();
        return Part.of(
                contents.say("causes"),
                table,
                table.rows().isEmpty() && remarks.isEmpty() ? List.of(words.say("page.attention.none")) : remarks);
    }

    /** A decision may hold the cause of another computation of the run, whose results are other objects. */
    private static List<Object> identity(Cause cause) {
        return List.of(
                cause.code(),
                cause.severity(),
                Objects.toString(cause.sample(), ""),
                Objects.toString(cause.analyte(), ""),
                cause.detail().curve() == null
                        ? ""
                        : Objects.toString(cause.detail().curve().batch(), ""),
                cause.message());
    }

    private String subject(Cause cause) {
        String subject = CauseGroup.subject(cause, words);
        int results = contents.results(cause).size();
        return results > 1 ? subject + " (" + words.say("cause.results", results) + ")" : subject;
    }

    /**
     * A cause's message may give the figures of its first result. If that is rejected, or is another sample's, the
     * message is that of a result which the report shows.
     */
    private String message(Cause cause) {
        List<Result> shown = contents.results(cause).stream()
                .filter(result -> !contents.isRejected(result))
                .toList();
        if (cause.detail().curve() != null || shown.size() == cause.results()) {
            return contents.discreet(cause.message());
        }
        return shown.stream()
                .flatMap(result -> result.flags().stream()
                        .filter(flag -> flag.code().equals(cause.code()) && flag.severity() == cause.severity())
                        .map(flag -> Overview.name(result, words) + ": " + contents.discreet(flag.message())))
                .findFirst()
                .orElse("");
    }

    private String decided(List<Decision> decisions) {
        if (decisions.isEmpty()) {
            return contents.say("decision.none");
        }
        return decisions.stream()
                .map(made -> contents.say(
                        made.accepted() ? "decision.accepted" : "decision.rejected",
                        made.person(),
                        made.time(),
                        contents.discreet(made.reason())))
                .collect(Collectors.joining("\n"));
    }

    /** Returns a table for each signature. */
    List<TextTable> signatures() {
        List<TextTable> tables = new ArrayList<>();
        for (Signature signature : contents.review.signatures()) {
            TextTable table = TextTable.of("tt", "", "");
            table.add(Tone.CHOSEN, contents.say("signed.by"), signature.person());
            table.add(contents.say("signed.time"), signature.time());
            table.add(contents.say("signed.meaning"), contents.discreet(signature.meaning()));
            table.add(
                    contents.say("signed.password"),
                    contents.say(signature.passwordAsked() ? "signed.password.asked" : "signed.password.notAsked"));
            table.add(contents.say("signed.record"), signature.recordSha256());
            table.add(contents.say("signed.decisions"), signature.decisionsSha256());
            tables.add(table);
        }
        return tables;
    }
}
