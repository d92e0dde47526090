package org.quantlims.io.internal.write.html;

import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.html.ReportSection.Strip;
import org.quantlims.io.internal.write.words.Words;

/** Pieces of a run's report, for the web module's pages. Of this module's internal classes, it may use only this and the PDF report.
 *
 * <p>A fragment is HTML with inline SVG, in which users' text is escaped. It has no script, style or id, and needs {@link #styleSheet}. It is the empty string if there is nothing to show.
 */
public final class ReportFragments {
    private final RunResult run;
    private final Words words;
    private final SectionLayout layout;

    /** Takes a run, and the reader's language, which need not be the run's. Any language but Russian gets English. */
    public ReportFragments(RunResult run, Locale language) {
        this.run = run;
        this.words = Words.of(language);
        this.layout = new SectionLayout(run, words);
    }

    /** Returns the CSS of all fragments, nested so that it styles nothing else on the page. */
    public static String styleSheet() {
        return ".quant-report {\n" + Html.figuresCss() + "}\n";
    }

    /** Returns the plots of one of the run's curves: the fit with its samples, and the errors. */
    public String curvePlots(Calibration curve) {
        // The results do not say which plate they are of, and a matrix with its own content shifts the axis.
        boolean oneScale = curve.batch() == null && curve.endogenous() == null;
        List<Double> samples = run.results().stream()
                .filter(result -> oneScale
                        && result.technique() == Result.Technique.CALIBRATION
                        && result.analyte().equals(curve.analyte())
                        && result.estimate() != null)
                .map(ReportFragments::asMeasured)
                .toList();
        return render(layout.of(curve).title(), List.of(), List.of(layout.curvePlots(curve, samples)));
    }

    /** Returns a curve's system suitability and its controls, with their limits. */
    public String againstOwnLimits(Calibration curve) {
        return render(layout.of(curve).title(), List.of(), layout.againstOwnLimits(curve));
    }

    private static double asMeasured(Result result) {
        return Objects.requireNonNull(result.estimate())
                / result.dilution()
                / (result.conversion() == null ? 1 : result.conversion().factor());
    }

    /** Returns the line of a result's addition series. */
    public String seriesPlot(Result result) {
        Addition addition = result.addition();
        if (addition == null) {
            return "";
        }
        return render(
                layout.of(result).title(),
                List.of(),
                List.of(new Strip(
                        List.of(), List.of(layout.plots(result, addition).line()))));
    }

    /** Returns the working of a result's addition series: cautions, pair matrix, tests, estimates and recovery. */
    public String seriesWorking(Result result) {
        Addition addition = result.addition();
        if (addition == null) {
            return "";
        }
        ReportSection section = layout.of(result);
        return render(section.title(), section.cautions(), layout.seriesWorking(result, addition));
    }

    /** Returns the plots of an analyte's internal standard, QCs and retention time along the sequence. */
    public String trends(String analyte) {
        ReportSection section = layout.of(analyte, run.detail().trends(analyte));
        return render(section.title(), List.of(), section.strips().get());
    }

    @SuppressWarnings("NullAway") // The generated template takes null for "no interceptor", without saying so.
    private String render(String title, List<String> cautions, List<Strip> strips) {
        if (strips.stream().allMatch(strip -> strip.size() == 0)) {
            return "";
        }
        StringOutput html = new StringOutput();
        JtefragmentGenerated.render(new OwaspHtmlTemplateOutput(html), null, title, cautions, strips, words.language());
        return html.toString();
    }
}
