package org.quantlims.io.internal.read.msd;

import java.util.List;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.GridReader;

/**
 * Reads one injection of MSD ChemStation, in any of its three forms. Every injection's file has the same name, so the
 * sample is named from within.
 */
public final class MsdReader implements BatchReader {
    private final List<Form> grids = List.of(new ResultsCsv(), new QuantSheet());

    /** A form that is rows of cells. */
    abstract static class Form extends GridReader {
        Form(String keyword) {
            super(keyword);
        }

        @Override
        public final String id() {
            return ID;
        }

        @Override
        public final String description() {
            return DESCRIPTION;
        }
    }

    private static final String ID = "msd-chemstation";
    private static final String DESCRIPTION = "MSD ChemStation result";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return DESCRIPTION;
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

    /** Returns "TIC" for "TIC: run.D\\data.ms", and so a name that is the same in every injection. */
    static String signal(String title) {
        int colon = title.indexOf(':');
        return (colon > 0 ? title.substring(0, colon) : ExportedInjection.fileName(title)).strip();
    }
}
