package org.quantlims.io.internal.write.text;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.report.AssayParts;
import org.quantlims.io.internal.write.report.CauseGroup;
import org.quantlims.io.internal.write.report.CheckList;
import org.quantlims.io.internal.write.report.NoteGroup;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.table.SampleGrid;
import org.quantlims.io.internal.write.words.Words;

/** What an analyst reads first: the results, the causes, and a closing line. */
public final class TextWriter implements ResultWriter {
    /** The suitability and controls of more curves would push the results off the screen. */
    private static final int MOST_CURVES_IN_BRIEF = 12;

    private final boolean details;

    /** Makes the short writer, or the one that adds every flag and the working. */
    public TextWriter(boolean details) {
        this.details = details;
    }

    @Override
    public String id() {
        return details ? "details" : "text";
    }

    @Override
    public void write(RunResult run, OutputStream out) throws IOException {
        Words words = Words.of(run.language());
        Overview overview = new Overview(run, words);
        Terminal terminal = new Terminal(out);
        boolean oneSeries = run.results().size() == 1 && run.results().get(0).addition() != null;

        terminal.body(details || !SampleGrid.isLarge(run) ? overview.results() : LargeBatchText.results(run, words), 0);
        terminal.part(AssayParts.specifications(run, words));
        if (details) {
            new WorkingText(run, words, terminal).whole();
        } else if (oneSeries) {
            new WorkingText(run, words, terminal).brief(run.results().get(0));
        } else if (run.results().isEmpty()) {
            terminal.part(overview.curves(run.calibrations()));
        }
        if (!details && run.calibrations().size() <= MOST_CURVES_IN_BRIEF) {
            for (Calibration curve : run.calibrations()) {
                new WorkingText(run, words, terminal).againstOwnLimits(curve);
            }
        }
        for (CauseGroup group : CauseGroup.all(run)) {
            causes(group, words, terminal);
        }
        notes(NoteGroup.all(run, words), words, terminal);
        terminal.gap();
        String disabled = CheckList.disabled(run, words);
        if (!disabled.isEmpty()) {
            terminal.paragraph(disabled, 0);
        }
        terminal.line(overview.verdict() + " " + overview.tally() + (details ? "" : " " + words.say("text.details")));
        if (oneSeries) {
            // The working has pushed the result off the screen.
            terminal.gap();
            terminal.body(overview.results(), 0);
        }
        terminal.flush();
    }

    private void causes(CauseGroup group, Words words, Terminal terminal) throws IOException {
        terminal.gap();
        terminal.paragraph(
                words.say("severity." + group.severity().key()) + ": " + group.title() + " [" + group.code() + "]", 0);
        for (List<Cause> alike : group.byMessage()) {
            String subjects = alike.stream()
                    .map(cause -> CauseGroup.subject(cause, words))
                    .collect(Collectors.joining("; "));
            terminal.item(subjects + CauseGroup.sentence(alike, words), 1);
            for (Cause cause : details ? alike : List.<Cause>of()) {
                for (String line : CauseGroup.particulars(cause, words)) {
                    terminal.item(line, 2);
                }
            }
        }
    }

    private void notes(List<NoteGroup> notes, Words words, Terminal terminal) throws IOException {
        if (details) {
            for (NoteGroup group : notes) {
                terminal.gap();
                terminal.paragraph(
                        words.say("severity.note") + ": " + group.title(words) + " [" + group.code() + "]", 0);
                for (String line : group.lines(words)) {
                    terminal.item(line, 1);
                }
            }
        } else if (!notes.isEmpty()) {
            String titles = notes.stream().map(group -> group.title(words)).collect(Collectors.joining("; "));
            terminal.gap();
            terminal.paragraph(words.say("text.notes", titles), 0);
        }
    }
}
