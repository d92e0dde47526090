package org.quantlims.internal.service.workbench;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.text.Messages;
import org.quantlims.core.Job;
import org.quantlims.core.Quant;
import org.quantlims.core.RunRecord;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.batch.GuardedEngine;
import org.quantlims.internal.service.batch.Revisions;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Recipe;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.StoredBatch;

/** Runs the engine on revisions and drafts. The last few runs are kept, since an analyst looks at one many times. */
@Singleton
public final class Computations {
    private static final Messages WORDS = Messages.beside(Computations.class, "workbench");

    private final Quant quant;
    private final GuardedEngine engine;
    private final Revisions revisions;
    private final Archive archive;
    private final Cache<List<Object>, Computed> runs =
            CacheBuilder.newBuilder().maximumSize(8).softValues().build();
    private final Cache<Item.Origin, Map<ResultKey, String>> records =
            CacheBuilder.newBuilder().maximumSize(8).softValues().build();

    /** Work on the files of an edit, which are there only meanwhile. */
    public interface JobWork<T> {
        T apply(Job job) throws IOException;
    }

    @Inject
    Computations(Quant quant, GuardedEngine engine, Revisions revisions, Archive archive) {
        this.quant = quant;
        this.engine = engine;
        this.revisions = revisions;
        this.archive = archive;
    }

    /** Computes a revision under an edit, with flags in a language. Bad input is a failure in the answer. */
    public Computed of(StoredBatch batch, Revision revision, Edit edit, Locale language) throws IOException {
        List<Object> key = List.of(revision.origin(), edit, language);
        Computed computed = runs.getIfPresent(key);
        if (computed == null) {
            try {
                checkInputs(batch, revision);
                computed = withJob(batch, revision, edit, job -> compute(batch, job.withLanguage(language)));
            } catch (QuantException e) {
                computed = new Computed(null, null, null, e);
            }
            if (computed.run() != null) {
                runs.put(key, computed);
            }
        }
        return computed;
    }

    /**
     * Refuses archived files that are not as they came, since a damaged export may still be read. A file that a system has put
     * beside them does no harm, so they count as damaged only if they no longer give the record's results.
     */
    private void checkInputs(StoredBatch batch, Revision revision) throws IOException {
        Recipe recipe = revision.recipe();
        if (!archive.isAsItCame(batch, recipe)
                && !withJob(batch, revision, Edit.none(recipe), job -> compute(batch, job))
                        .reported()
                        .equals(recorded(revision))) {
            throw QuantException.input(batch.name(), WORDS.get("archive.damaged", batch.archive()));
        }
    }

    /** Forgets the runs that are kept, after one has proved not to be what the archive now gives. */
    void forget() {
        runs.invalidateAll();
    }

    private Computed compute(StoredBatch batch, Job job) {
        Batch peaks = null;
        try {
            Batch read = engine.guarded(batch.name(), () -> quant.read(job));
            peaks = read;
            return new Computed(
                    job.method(),
                    read,
                    engine.guarded(batch.name(), () -> quant.run(read, job.method(), job.language())),
                    null);
        } catch (QuantException e) {
            return new Computed(job.method(), peaks, null, e);
        }
    }

    /** Gives some work the job of a revision under an edit. An invalid method is a {@link QuantException}. */
    public <T> T withJob(StoredBatch batch, Revision revision, Edit edit, JobWork<T> work) throws IOException {
        Path folder = Files.createTempDirectory("quant-draft");
        try {
            return work.apply(revisions.job(batch, revision.recipe(), edit, folder));
        } finally {
            Disk.delete(folder);
        }
    }

    /** Returns the results in a revision's record, as {@link Computed#reported} does; none if it cannot be read. */
    Map<ResultKey, String> recorded(Revision revision) {
        Map<ResultKey, String> results = records.getIfPresent(revision.origin());
        if (results == null) {
            results = new LinkedHashMap<>();
            try {
                for (RunRecord.Entry entry : RunRecord.open(
                                archive.folder(revision.origin().archive()))
                        .preferredResults()) {
                    results.put(
                            new ResultKey(entry.sample(), entry.analyte()),
                            Computed.text(entry.reported(), entry.unit(), entry.conformity()));
                }
            } catch (QuantException e) {
                return Map.of();
            }
            records.put(revision.origin(), results);
        }
        return results;
    }
}
