package org.quantlims.io.internal.write.pdf;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.html.Drawing;
import org.quantlims.io.internal.write.report.AdditionParts;
import org.quantlims.io.internal.write.report.AssayParts;
import org.quantlims.io.internal.write.report.BudgetParts;
import org.quantlims.io.internal.write.report.CurveParts;
import org.quantlims.io.internal.write.report.NoteGroup;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.CurveTables;
import org.quantlims.io.internal.write.table.MethodInForce;
import org.quantlims.io.internal.write.table.SampleGrid;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.words.Words;

/** Puts the report in order: what a customer reads, then the working in brief, and the signatures under it all. */
final class ReportLayout {
    private static final int MOST_CURVES = 100;
    private static final int MOST_WORKED_RESULTS = 24;
    private static final int MOST_INJECTIONS_BESIDE_PLOT = 12;

    private final Pages pages;
    private final Contents contents;
    private final Words words;
    private final MethodInForce method;
    private final OriginParts origin;
    private final ReviewParts review;

    ReportLayout(Pages pages, Contents contents) {
        this.pages = pages;
        this.contents = contents;
        words = contents.words;
        method = new MethodInForce(contents.run);
        origin = new OriginParts(contents);
        review = new ReviewParts(contents);
    }

    void paint() throws IOException {
        head();
        TablePainter.section(pages, review.results());
        TablePainter.part(pages, AssayParts.specifications(contents.standing, words));
        TablePainter.part(pages, AssayParts.preparations(contents.standing, words));
        TablePainter.section(pages, review.causes());
        TablePainter.part(pages, notes());
        TablePainter.section(pages, origin.exclusions());
        TablePainter.section(pages, origin.samples());
        List<Result> worked = Overview.withWorking(contents.standing).stream()
                .filter(result -> !contents.mayRestOnRejected(result))
                .toList();
        for (Result result : worstFirst(worked, Result::status, MOST_WORKED_RESULTS, "page.someResults")) {
            working(result);
        }
        curves();
        pages.section(words.say("origin"), 50);
        TablePainter.part(pages, origin.method());
        TablePainter.part(pages, origin.inputs());
        signatures();
        if (pages.typeface().usedCodes()) {
            pages.down(6);
            pages.paragraph(contents.say("codes"), Pen.SMALL);
        }
        List<String> laboratory = origin.laboratory();
        pages.finish(
                words.say("page.title") + (laboratory.isEmpty() ? "" : " · " + laboratory.get(0)),
                contents.review.draft() ? contents.say("draft") : "",
                contents.identifier(),
                (page, count) -> contents.say("page", page, count));
    }

    private void head() throws IOException {
        pages.paragraph(words.say("page.title"), Pen.TITLE);
        pages.down(3);
        List<String> laboratory = origin.laboratory();
        for (int i = 0; i < laboratory.size(); i++) {
            pages.paragraph(laboratory.get(i), i == 0 ? Pen.BODY.heavy() : Pen.BODY);
        }
        pages.down(7);
        pages.rule(Pages.LEFT, Pages.WIDTH, pages.y(), Pen.RULE);
        TablePainter.table(pages, origin.facts(), Pages.LEFT, Pages.WIDTH);
        pages.down(7);
        Overview overview = new Overview(contents.standing, words);
        int rejected =
                contents.run.results().size() - contents.standing.results().size();
        pages.paragraph(
                overview.verdict(), Pen.BODY.heavy().in(contents.run.status() == Status.FAILED ? Pen.FAILED : Pen.INK));
        pages.paragraph(
                (overview.tally() + (rejected == 0 ? "" : " " + contents.say("rejected.count", rejected))).strip(),
                Pen.BODY);
        List<String> failing = contents.standing.results().stream()
                .filter(result -> result.preferred() && result.conformity() == Conformity.FAILS)
                .map(Result::sample)
                .distinct()
                .toList();
        if (!failing.isEmpty()) {
            pages.paragraph(
                    contents.say("outOfSpecification", String.join("; ", failing)),
                    Pen.BODY.heavy().in(Pen.FAILED));
        }
    }

    /** A large batch's notes are only named. */
    private Part notes() {
        List<NoteGroup> groups = NoteGroup.all(contents.standing, words);
        return new Part(
                words.say("page.notes"),
                List.of(),
                groups.stream()
                        .map(group -> SampleGrid.isLarge(contents.run)
                                ? group.title(words)
                                : group.title(words) + " — " + contents.discreet(String.join(" ", group.lines(words))))
                        .toList());
    }

    private void curves() throws IOException {
        List<Calibration> curves = method.withoutRepeats(contents.run.calibrations());
        TablePainter.section(pages, new Overview(contents.run, words).curves(curves));
        for (Calibration curve : worstFirst(curves, Calibration::status, MOST_CURVES, "page.someCurves")) {
            List<Drawing> plots = Drawing.of(curve, method.confidence(curve.analyte()), words);
            CurveParts parts = new CurveParts(curve, words);
            if (curves.size() > 1) {
                pages.section(
                        words.say("curve.title", CurveTables.name(curve)),
                        plots.isEmpty() ? 50 : PlotPainter.height(plots));
            }
            if (!plots.isEmpty()) {
                pages.down(4);
                pages.need(PlotPainter.height(plots) - 4);
                pages.down(PlotPainter.paint(pages, plots));
            }
            if (curves.size() == 1 || plots.isEmpty()) {
                TablePainter.part(pages, parts.fit());
            }
            TablePainter.part(pages, parts.qcLevels());
            for (Part part : parts.againstOwnLimits()) {
                TablePainter.part(pages, contents.discreet(part));
            }
            // Standards alone are measured to find their limits.
            if (contents.run.results().isEmpty()) {
                TablePainter.part(pages, parts.standards());
                TablePainter.part(pages, parts.otherLimits());
            }
        }
    }

    private void working(Result result) throws IOException {
        String title = Overview.title(result, words);
        Addition addition = result.addition();
        if (addition == null) {
            pages.section(title, 140);
        } else {
            series(title, result, addition);
        }
        Budget budget = result.budget();
        Double value = result.value();
        if (budget != null && value != null) {
            BudgetParts parts = new BudgetParts(budget, words);
            TablePainter.part(pages, parts.components());
            TablePainter.part(pages, parts.totals(value, result.unit()));
        }
    }

    private void series(String title, Result result, Addition addition) throws IOException {
        AdditionParts parts = new AdditionParts(result, addition, method, words);
        Drawing line = Drawing.of(result, addition, method.confidence(result.analyte()), words);
        float height = PlotPainter.height(List.of(line));
        pages.section(title, height + 24 * parts.cautions().size());
        for (String caution : parts.cautions()) {
            pages.paragraph(caution, Pen.CELL);
        }
        pages.need(height);
        float bottom = pages.y() - PlotPainter.paint(pages, List.of(line));
        if (addition.injections() <= MOST_INJECTIONS_BESIDE_PLOT) {
            float taken = PlotPainter.width(line);
            pages.down(8);
            for (TextTable table : parts.injections().tables()) {
                TablePainter.table(pages, table, Pages.LEFT + taken, Pages.WIDTH - taken);
            }
        }
        pages.down(Math.max(0, pages.y() - bottom));
        Part estimates = parts.estimates();
        TablePainter.part(
                pages,
                new Part(
                        estimates.title(),
                        estimates.tables(),
                        // Only the note on a suspect injection names a file.
                        estimates.notes().stream()
                                .map(note -> addition.suspect() == null ? note : contents.discreet(note))
                                .toList()));
        Addition.Recovery recovery = addition.recovery();
        if (recovery != null) {
            TablePainter.part(pages, parts.meanRecovery(recovery));
        }
    }

    private <T> List<T> worstFirst(List<T> items, Function<T, Status> status, int most, String omission)
            throws IOException {
        if (items.size() <= most) {
            return items;
        }
        pages.down(6);
        pages.paragraph(words.say(omission, most, items.size()), Pen.SMALL);
        return Overview.worst(items, status, most);
    }

    private void signatures() throws IOException {
        pages.section(words.say("sign"), 85);
        List<TextTable> signed = review.signatures();
        for (TextTable signature : signed) {
            pages.need(80);
            TablePainter.table(pages, signature, Pages.LEFT, Pages.WIDTH);
            pages.down(5);
        }
        if (signed.isEmpty()) {
            lineToSign("sign.analyst");
            lineToSign("sign.reviewer");
        }
    }

    private void lineToSign(String role) throws IOException {
        pages.down(28);
        pages.text(words.say(role), Pages.LEFT, pages.y() + 2, Pen.BODY);
        float x = Pages.LEFT + 85;
        for (String blank : List.of("sign.name", "sign.signature", "sign.date")) {
            pages.rule(x, 130, pages.y(), Pen.INK);
            pages.text(words.say(blank), x, pages.y() - 9, Pen.SMALL);
            x += 145;
        }
        pages.down(11);
    }
}
