package org.quantlims.io.internal.read.msd;

import java.util.List;
import java.util.regex.Pattern;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportReader;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.GridReader;
import org.quantlims.io.internal.read.export.KeyValues;

/**
 * Reads one injection of MSD ChemStation, in any of its three forms. Every injection's file has the same name, so the
 * sample is named from within.
 */
public final class MsdReader extends ExportReader {
    static final String ID = "msd-chemstation";
    static final String DESCRIPTION = "MSD ChemStation result";
    /** The peak types of a peak that was integrated by hand. */
    static final Pattern MANUAL = Pattern.compile("r?[Mm] ?\\d?");

    private final List<GridReader> grids = List.of(new ResultsCsv(), new QuantSheet());

    public MsdReader() {
        super(ID, DESCRIPTION);
    }

    @Override
    public Match detect(Source source) {
        return AreaPercentReport.matches(source)
                        || grids.stream().anyMatch(form -> form.detect(source) == Match.CERTAIN)
                ? Match.CERTAIN
                : Match.NONE;
    }

    @Override
    public Batch read(Source source) {
        if (AreaPercentReport.matches(source)) {
            return new AreaPercentReport(source).read();
        }
        return grids.stream()
                .filter(form -> form.detect(source) == Match.CERTAIN)
                .findFirst()
                .orElse(grids.get(0))
                .read(source);
    }

    /** Starts an injection from the fields that head a report. */
    static ExportedInjection injection(ExportBatch batch, KeyValues fields) {
        return batch.injection(
                        1,
                        ExportedInjection.fileName(fields.text("Data File", "Data File Name")),
                        fields.text("Sample Name", "Sample"))
                .factor(Column.MULTIPLIER, fields.quantity("Sample Multiplier", "Multiplr"))
                .acquired(fields.text("Acq On", "Date Acquired"));
    }

    /** Returns "TIC" for "TIC: run.D\\data.ms", and so a name that is the same in every injection. */
    static String signal(String title) {
        int colon = title.indexOf(':');
        return (colon > 0 ? title.substring(0, colon) : ExportedInjection.fileName(title)).strip();
    }
}
