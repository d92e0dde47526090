package org.quantlims.cli.internal.run;

import jakarta.inject.Inject;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.source.Source;
import org.quantlims.core.Quant;
import org.quantlims.io.internal.read.table.SampleSheet;

/** File, reader, batch, sample sheet, engine: the one way to a result, for the commands, the service and LabKey. */
public final class Pipeline {
    private final BatchFiles files;
    private final Quant quant;

    @Inject
    Pipeline(BatchFiles files, Quant quant) {
        this.files = files;
        this.quant = quant;
    }

    /** Returns the job's peaks, named by the method and completed by the sheet. */
    public Batch read(Job job) {
        Batch batch = files.read(job);
        if (job.sheet() != null) {
            Source sheet =
                    job.method().applyTo(Source.load(String.valueOf(job.sheet().getFileName()), job.sheet()));
            batch = SampleSheet.read(sheet).applyTo(batch);
        }
        return batch;
    }

    public RunResult run(Job job) {
        return quant.run(read(job), job.method().method(), job.language());
    }
}
