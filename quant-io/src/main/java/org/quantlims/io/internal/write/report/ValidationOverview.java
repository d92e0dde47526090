package org.quantlims.io.internal.write.report;

import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.api.validation.Validation;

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
        Table table = Table.of(
                "tnnnt",
                words.say("analyte"),
                words.say("validation.groupsPassed"),
                words.say("validation.blanksPassed"),
                words.say("validation.gaps"),
                words.say("status"));
        for (Validation.Analyte analyte : validation.analytes()) {
            table.add(
                    Table.Tone.of(analyte.status()),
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
        Table table = Table.of(
                "nttntt",
                "#",
                words.say("validation.run"),
                words.say("validation.acquired"),
                words.say("validation.method"),
                words.say("origin.file"),
                "SHA-256");
        int number = 0;
        for (Validation.Run run : validation.runs()) {
            List<String> cells = List.of(
                    Integer.toString(++number),
                    run.name(),
                    run.acquired() == null
                            ? ""
                            : run.acquired()
                                    .truncatedTo(ChronoUnit.MINUTES)
                                    .toString()
                                    .replace('T', ' '),
                    validation.methods().size() > 1 ? Integer.toString(run.method()) : "");
            for (InputFile input : run.inputs().isEmpty() ? List.of(new InputFile("", "", "", "")) : run.inputs()) {
                table.add(cells.get(0), cells.get(1), cells.get(2), cells.get(3), input.name(), input.sha256());
                cells = Collections.nCopies(cells.size(), "");
            }
        }
        return Part.of(words.say("validation.runs"), table, List.of());
    }
}
