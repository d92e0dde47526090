package org.quantlims.cli.internal.run;

import jakarta.inject.Inject;
import java.nio.file.Path;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.core.internal.plugin.Plugins;

/** Reads a job's files and folders as one batch. */
final class BatchFiles {
    private final Plugins plugins;

    @Inject
    BatchFiles(Plugins plugins) {
        this.plugins = plugins;
    }

    Batch read(Job job) {
        Batch.Builder batch = Batch.builder();
        for (Path file : job.inputs()) {
            batch.addAll(plugins.read(
                    job.method().applyTo(Source.load(String.valueOf(file.getFileName()), file)), job.reader()));
        }
        return batch.build();
    }
}
