package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.table.TableDefinition;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.table.ValidationTables;
import org.quantlims.io.internal.write.words.Words;

/** What concerns a validation as a whole: its verdict, its analytes and its runs. */
public final class ValidationOverview {
    private final Validation validation;
    private final Words words;

    public ValidationOverview(Validation validation, Words words) {
        this.validation = validation;
        this.words = words;
    }

    public String verdict() {
        return words.say("validation.verdict." + validation.status().key());
    }

    public String tally() {
        List<Validation.Analyte> all = validation.analytes();
        return words.say(
                "validation.tally",
                validation.runs().size(),
                groups(all),
                blanks(all),
                all.stream().mapToInt(analyte -> analyte.missing().size()).sum());
    }

    private String groups(List<Validation.Analyte> analytes) {
        return passed(analytes.stream()
                .flatMap(analyte -> analyte.groups().stream())
                .map(QcGroup::passed)
                .toList());
    }

    private String blanks(List<Validation.Analyte> analytes) {
        return passed(analytes.stream()
                .flatMap(analyte -> analyte.blanks().stream())
                .map(Validation.Blank::passed)
                .toList());
    }

    private String passed(List<Boolean> verdicts) {
        return words.say("outOf", Collections.frequency(verdicts, true), verdicts.size());
    }

    public Part analytes() {
        TextTable table = TextTable.of(
                "tnnnt",
                words.say("analyte"),
                words.say("validation.groupsPassed"),
                words.say("validation.blanksPassed"),
                words.say("validation.gaps"),
                words.say("status"));
        for (Validation.Analyte analyte : validation.analytes()) {
            table.add(
                    TextTable.Tone.of(analyte.status()),
                    analyte.analyte(),
                    groups(List.of(analyte)),
                    blanks(List.of(analyte)),
                    Integer.toString(analyte.missing().size()),
                    words.status(analyte.status()));
        }
        return Part.of(words.say("validation.analytes"), table, List.of());
    }

    /** Returns each run with its number on the charts, and the files that it was read from. */
    public Part runs() {
        List<RunFile> rows = new ArrayList<>();
        int number = 0;
        for (Validation.Run run : validation.runs()) {
            List<InputFile> inputs = run.inputs().isEmpty() ? List.of(new InputFile("", "", "", "")) : run.inputs();
            rows.add(new RunFile(Integer.toString(++number), run, inputs.get(0)));
            inputs.stream().skip(1).forEach(input -> rows.add(new RunFile("", null, input)));
        }
        TextTable table = new TableDefinition<RunFile>()
                .forPeople("number")
                .shownAsNumber("#", RunFile::number)
                .include(new ValidationTables(words).runs(validation), RunFile::run)
                .text("file", words.say("origin.file"), row -> row.input().name())
                .text("sha256", "SHA-256", row -> row.input().sha256())
                .show(rows);
        return Part.of(words.say("validation.runs"), table, List.of());
    }

    /** A file of a run. Only the first of them names the run. */
    private record RunFile(String number, Validation.@Nullable Run run, InputFile input) {}
}
