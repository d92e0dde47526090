package org.quantlims.cli.internal.service;

import static java.util.Objects.requireNonNull;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.ServiceModule;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.SheetEdits;
import org.quantlims.internal.service.workbench.Upload;
import org.quantlims.internal.service.workbench.Uploads;
import org.quantlims.internal.service.workbench.Workbench;
import org.quantlims.internal.service.workbench.Workspace;

/** A workspace with no page, in which one person drops batches and edits them. */
final class Bench implements AutoCloseable {
    private static final Quant QUANT = Quant.create();

    final SheetEdits sheets;
    private final Store store;
    private final Injector service;

    Bench(Path folder) throws IOException {
        ServiceConfig config = Workspace.prepare(folder);
        store = ServiceState.forWriting(config, Clock.systemUTC());
        service = Guice.createInjector(new ServiceModule(config, store, QUANT, Clock.systemUTC()));
        sheets = service.getInstance(SheetEdits.class);
    }

    /** Drops files that are given as name, text, name, text. */
    OpenBatch drop(String... texts) throws IOException {
        List<Upload.File> files = new ArrayList<>();
        for (int i = 0; i < texts.length; i += 2) {
            files.add(Upload.File.of(texts[i], texts[i + 1].getBytes(StandardCharsets.UTF_8)));
        }
        return drop(files);
    }

    OpenBatch drop(List<Upload.File> files) throws IOException {
        return open(service.getInstance(Uploads.class).submit(new Upload(files, null, null, "ann", Locale.ENGLISH)));
    }

    OpenBatch edit(OpenBatch open, Edit edit) throws IOException {
        service.getInstance(Workbench.class).edit(open, edit);
        return open(open.number());
    }

    private OpenBatch open(long number) throws IOException {
        return requireNonNull(service.getInstance(Workbench.class).open(number, "ann", Locale.ENGLISH));
    }

    @Override
    public void close() throws IOException {
        store.close();
    }
}
