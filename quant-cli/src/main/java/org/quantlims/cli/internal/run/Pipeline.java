package org.quantlims.cli.internal.run;

import jakarta.inject.Inject;
import java.nio.file.Path;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.method.MethodFile;
import org.quantlims.core.Quant;
import org.quantlims.core.internal.rows.RetentionWindows;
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

    /** Returns the job's peaks: named by the method first, so that the sheet can speak of their analytes. */
    public Batch read(Job job) {
        MethodFile method = job.method();
        Batch batch = RetentionWindows.name(files.read(job), method.checked());
        Path sheet = job.sheet();
        if (sheet != null) {
            batch = SampleSheet.read(method.applyTo(Source.load(String.valueOf(sheet.getFileName()), sheet)))
                    .applyTo(batch);
        }
        InputFile methodFile = method.file();
        return methodFile == null
                ? batch
                : Batch.builder().addAll(batch).input(methodFile).build();
    }

    public RunResult run(Job job) {
        return quantify(read(job), job);
    }

    RunResult quantify(Batch batch, Job job) {
        return quant.run(batch, job.method().method(), job.language());
    }
}
