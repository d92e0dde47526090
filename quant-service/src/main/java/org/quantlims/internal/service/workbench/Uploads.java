package org.quantlims.internal.service.workbench;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Messages;
import org.quantlims.internal.service.batch.Admission;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.batch.GuardedEngine;
import org.quantlims.internal.service.batch.Revisions;
import org.quantlims.internal.service.batch.Submission;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.ArchiveScan;
import org.quantlims.internal.service.inbox.MethodFile;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.Recipe;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;

/** Makes a batch of uploaded files. One that cannot be read is kept too, so that the analyst can say what its columns mean. */
public final class Uploads {
    private static final Messages WORDS = Messages.beside(Uploads.class, "workbench");
    private static final Pattern SHEET = Pattern.compile("(?i)([^/]*[._ -])?samples\\.(csv|tsv|txt|xlsx?)");
    private static final Pattern METHOD = Pattern.compile("(?i)[^/]+\\.ya?ml");
    /** What a system or a spreadsheet program leaves in a folder. */
    private static final Pattern LITTER = Pattern.compile("(?is)\\..*|~\\$.*|thumbs\\.db|desktop\\.ini");

    /** What would leave the folder, or mean something else on Windows. */
    private static final Pattern BAD_PART =
            Pattern.compile("(?is)|.*[. ]|.*[\\\\:*?\"<>|\\p{Cntrl}].*|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

    private static final int LONGEST_PART = 240;
    private static final int DEEPEST = 16;

    private final Store store;
    private final StateFolder state;
    private final Archive archive;
    private final Revisions revisions;
    private final GuardedEngine engine;

    @Inject
    Uploads(Store store, StateFolder state, Archive archive, Revisions revisions, GuardedEngine engine) {
        this.store = store;
        this.state = state;
        this.archive = archive;
        this.revisions = revisions;
        this.engine = engine;
    }

    /**
     * Stores an upload, and returns its batch's number. Nothing of it is sent until a person releases it.
     *
     * @throws QuantException if it is too large, or a file's name is not allowed; nothing is stored then
     */
    public long submit(Upload upload) throws IOException {
        check(upload.files());
        Path stage = archive.hidden("upload-" + UUID.randomUUID());
        try {
            List<String> names = copy(upload.files(), stage.resolve(Archive.INPUT)).stream()
                    .filter(name -> !LITTER.matcher(name).matches())
                    .toList();
            List<String> exports = names.stream()
                    .filter(name -> !SHEET.matcher(name).matches()
                            && !METHOD.matcher(name).matches())
                    .map(name -> name.split("/", 2)[0])
                    .distinct()
                    .sorted()
                    .toList();
            // A table may well be called samples.csv.
            String sheet = exports.isEmpty() ? null : only(names, SHEET, "upload.sheets");
            exports = exports.isEmpty()
                    ? names.stream().filter(SHEET.asMatchPredicate()).toList()
                    : exports;
            if (exports.isEmpty()) {
                throw QuantException.input(upload.files().get(0).name(), WORDS.get("upload.noExport"));
            }
            Recipe recipe = new Recipe(
                    exports.stream().map(Uploads::inInput).toList(),
                    sheet == null ? null : inInput(sheet),
                    method(upload, names, stage),
                    upload.inbox() == null ? null : upload.inbox().reader(),
                    upload.language().getLanguage());
            return admit(
                    upload, exports.get(0) + (exports.size() > 1 ? " +" + (exports.size() - 1) : ""), recipe, stage);
        } finally {
            Disk.delete(stage);
        }
    }

    private long admit(Upload upload, String name, Recipe recipe, Path stage) throws IOException {
        RunResult run = null;
        String failure = null;
        try {
            run = engine.run(name, revisions.job(stage, recipe, Edit.none(recipe), stage));
            engine.write(name, run, stage);
        } catch (QuantException e) {
            run = null;
            failure = String.valueOf(e.getMessage()).replace(stage.resolve(Archive.INPUT) + java.io.File.separator, "");
        }
        Files.createDirectory(stage.resolve(ArchiveScan.sealOfUpload(state.id())));
        Fingerprint content = new Fingerprint(
                Archive.hashOfExports(stage, recipe),
                recipe.sheet() == null ? null : Disk.sha256(Disk.resolve(stage, recipe.sheet())),
                Disk.sha256(recipe.method()));
        Submission submission = new Submission(
                name,
                upload.inbox(),
                content,
                recipe,
                null,
                run,
                null,
                result -> Set.of(HoldReason.UPLOADED),
                upload.person());
        String unreadable = failure;
        return store.change(transaction -> {
            long number = transaction.batches().nextNumber();
            String folder = archive.nameFor(number, name, transaction.now().toLocalDate());
            transaction.journal(
                    "uploaded",
                    "batch",
                    number,
                    "name",
                    name,
                    "sha256",
                    content.export(),
                    "archive",
                    folder,
                    "inbox",
                    upload.inbox() == null ? null : upload.inbox().key(),
                    "person",
                    upload.person(),
                    "failure",
                    unreadable,
                    Archive.RECORDS,
                    Archive.recordIn(stage, folder));
            if (unreadable == null) {
                new Admission(transaction).admit(number, folder, submission);
            } else {
                new Admission(transaction).admitUnreadable(number, folder, submission, unreadable);
            }
            Disk.rename(stage, archive.folder(folder));
            return number;
        });
    }

    private static void check(List<Upload.File> files) {
        if (files.isEmpty()) {
            throw new IllegalArgumentException("An upload has a file at least");
        }
        if (files.size() > Upload.MOST_FILES
                || files.stream().mapToLong(Upload.File::size).sum() > Upload.MOST_BYTES) {
            throw QuantException.input(
                    QuantException.quote(files.get(0).name()),
                    WORDS.get("upload.large", Upload.MOST_BYTES >> 20, Upload.MOST_FILES));
        }
        Set<String> seen = new HashSet<>();
        Set<String> folders = new HashSet<>();
        for (Upload.File file : files) {
            List<String> parts = List.of(file.name().split("/", -1));
            if (parts.size() > DEEPEST
                    || parts.stream()
                            .anyMatch(part -> BAD_PART.matcher(part).matches()
                                    || part.getBytes(StandardCharsets.UTF_8).length > LONGEST_PART)) {
                throw QuantException.input(QuantException.quote(file.name()), WORDS.get("upload.name"));
            }
            IntStream.range(1, parts.size())
                    .forEach(end ->
                            folders.add(String.join("/", parts.subList(0, end)).toLowerCase(Locale.ROOT)));
            if (!seen.add(file.name().toLowerCase(Locale.ROOT))) {
                throw QuantException.input(QuantException.quote(file.name()), WORDS.get("upload.twice"));
            }
        }
        folders.stream().filter(seen::contains).findFirst().ifPresent(name -> {
            throw QuantException.input(QuantException.quote(name), WORDS.get("upload.twice"));
        });
    }

    /** Returns the names under which the files lie. One folder that holds a sheet or a method is taken for the batch itself. */
    private static List<String> copy(List<Upload.File> files, Path input) throws IOException {
        String top = files.get(0).name().split("/", 2)[0] + "/";
        boolean unwrap = files.stream().allMatch(file -> file.name().startsWith(top))
                && files.stream()
                        .map(file -> file.name().substring(top.length()))
                        .anyMatch(name -> SHEET.matcher(name).matches()
                                || METHOD.matcher(name).matches());
        List<String> names = new ArrayList<>();
        for (Upload.File file : files) {
            String name = unwrap ? file.name().substring(top.length()) : file.name();
            Path target = Disk.resolve(input, encoded(name));
            Disk.createFolder(Disk.parent(target));
            try (InputStream in = file.content().open()) {
                Disk.writeNew(target, in);
            }
            names.add(name);
        }
        return names;
    }

    private String method(Upload upload, List<String> names, Path stage) throws IOException {
        InboxConfig inbox = upload.inbox();
        if (inbox != null) {
            return store.read(transaction -> MethodFile.read(transaction, inbox))
                    .text();
        }
        if (upload.method() != null) {
            return upload.method();
        }
        String own = only(names, METHOD, "upload.methods");
        return own == null ? "" : MethodText.text(Source.load(own, Disk.resolve(stage, inInput(own))));
    }

    private static @Nullable String only(List<String> names, Pattern kind, String ifSeveral) {
        List<String> found = names.stream().filter(kind.asMatchPredicate()).toList();
        if (found.size() > 1) {
            throw QuantException.input(Messages.listed(found), WORDS.get(ifSeveral));
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private static String inInput(String name) {
        return Archive.INPUT + "/" + encoded(name);
    }

    private static String encoded(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
    }
}
