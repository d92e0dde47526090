package org.quantlims.io.internal.write.html;

import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.Locale;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.html.ReportSection.Strip;
import org.quantlims.io.internal.write.words.Words;

/**
 * Pieces of a run's report, for the web module's pages. It may use no other internal class of this module.
 *
 * <p>A fragment is HTML with inline SVG, in which users' text is escaped. It has no script, style or id, and needs
 * {@link #styleSheet}. It is the empty string if there is nothing to show.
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

    /** Returns the plots of one of the run's curves: the fit, the errors and the precision profile. */
    public String curvePlots(Calibration curve) {
        ReportSection section = layout.of(curve);
        List<Strip> plots = section.strips().get().stream()
                .map(strip -> new Strip(List.of(), strip.plots(), strip.foldedUnder()))
                .toList();
        return render(section.title(), List.of(), plots);
    }

    /** Returns the line of a result's addition series, beside its injections if they are few. */
    public String seriesPlot(Result result) {
        Addition addition = result.addition();
        if (addition == null) {
            return "";
        }
        return render(layout.of(result).title(), List.of(), List.of(layout.seriesPlot(result, addition)));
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
