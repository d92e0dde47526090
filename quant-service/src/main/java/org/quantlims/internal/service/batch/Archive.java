package org.quantlims.internal.service.batch;

import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Recipe;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.StoredBatch;

/** Where a batch's files lie. A batch has a folder with its inputs and first revision, and each later revision a folder within that. */
public final class Archive {
    /** The folder, within a batch's, of the files as they came. */
    public static final String INPUT = "input";
    /** The copy of a revision's method. */
    public static final String METHOD = "method.yaml";

    /** A revision's record. */
    public static final String RECORD = "result.json";
    /** Stands in place of a record where a drop only repeated an earlier batch. */
    public static final String REPEAT_NOTE = "duplicate.txt";

    /** The field of an audit entry that has the hashes of records, by their folder. */
    public static final String RECORDS = "records";

    private final Path root;
    private final StateFolder state;

    @Inject
    public Archive(ServiceConfig config) {
        this.root = config.archive();
        this.state = new StateFolder(config.state());
    }

    /** Returns a folder by the name that a batch, a revision or an item has for it. */
    public Path folder(String name) {
        return Disk.resolve(root, encoded(name));
    }

    /** Returns a folder's name as a URI spells it. */
    public static String encoded(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("%2F", "/");
    }

    /** Returns the name of a later revision's folder, within its batch's. */
    static String revisionName(int revision) {
        return "revision-" + revision;
    }

    /** Returns whether a batch's exports, and the sheet that came with them if a recipe uses it, still have their fingerprint. */
    public boolean isAsItCame(StoredBatch batch, Recipe recipe) {
        Path home = folder(batch.archive());
        String sheet = recipe.sheet();
        try {
            return hashOfExports(home, recipe).equals(batch.content().export())
                    && (sheet == null
                            || !sheet.startsWith(INPUT + "/")
                            || Disk.sha256(Disk.resolve(home, sheet))
                                    .equals(batch.content().sheet()));
        } catch (IOException e) {
            return false;
        }
    }

    /** Returns the hash of a batch's one export, or else of its whole folder of inputs. */
    public static String hashOfExports(Path home, Recipe recipe) throws IOException {
        return Disk.sha256(
                Disk.resolve(home, recipe.inputs().size() == 1 ? recipe.inputs().get(0) : INPUT));
    }

    /** Returns a hidden folder for work that is not part of the archive yet. */
    public Path hidden(String purpose) throws IOException {
        return hiddenIn(root, state.id(), purpose);
    }

    /** Returns a hidden place in any folder. Its name keeps apart the work of services that share that folder. */
    public static Path hiddenIn(Path folder, String stateId, Object purposeOrBatch) {
        return folder.resolve(".quant-" + stateId + "-" + purposeOrBatch);
    }

    /** Returns a name for a new batch's folder, as in {@code 2026-03-01/000012-plate_1_csv}. */
    public String nameFor(long batch, String name, LocalDate day) {
        String safe = name.replaceAll("[^\\p{L}\\p{N}_-]+", "_");
        safe = safe.substring(0, safe.offsetByCodePoints(0, Math.min(40, safe.codePointCount(0, safe.length()))));
        String folder = String.format(Locale.ROOT, "%s/%06d-%s", day, batch, safe);
        return Files.exists(folder(folder))
                ? folder + "-" + UUID.randomUUID().toString().substring(0, 8)
                : folder;
    }

    /** Returns the field {@link #RECORDS} for the files in a folder that is to get a name; null if they have no record. */
    public static @Nullable Map<String, String> recordIn(Path folder, String name) throws IOException {
        return Files.exists(folder.resolve(RECORD)) ? Map.of(name, Disk.sha256(folder.resolve(RECORD))) : null;
    }
}
