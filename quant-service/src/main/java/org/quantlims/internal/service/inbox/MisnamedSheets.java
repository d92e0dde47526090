package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.source.Source;

/**
 * Finds the sample sheets whose names are nearly right, so that no export goes without its dilutions. The less a name is
 * like a sheet's, the more must speak for it, since {@code plasma_samples.csv} may well be an export. The patterns are for
 * names as a URI spells them.
 */
final class MisnamedSheets {
    /** What a browser or a file manager adds to a name. The last word is the Russian for a copy. */
    private static final String COPY_MARK =
            "(?:%20|[-_]|%E2%80%9[34])*+(?:\\(\\d+\\)|\\(?(?:copy|%D0%BA%D0%BE%D0%BF%D0%B8%D1%8F)(?:%20\\d+)?\\)?)";

    private static final Pattern COPY =
            Pattern.compile("(?i)(.+)\\.samples(?:\\.(?:csv|tsv|txt|xlsx?)|" + COPY_MARK + ")++");
    private static final Pattern LOOSE = Pattern.compile("(?i)(.+?)(\\.|(?:%20|[-_])++)sample[^/]*");
    private static final Pattern MARKED_STEM =
            Pattern.compile("(?i)(.*/)?(?:copy%20of%20)?([^/]+?)(?:" + COPY_MARK + ")*+");
    private static final Pattern SHEET_HEADER = Pattern.compile("(?i)\\b(injection|dilution)\\b");
    private static final Pattern MEASURED = Pattern.compile("(?iu)area|height|response|signal|peak|value|площад|высот");
    private static final int HEAD_BYTES = 4096;

    private final Path folder;
    private final Set<String> exports = new HashSet<>();
    private final Set<String> sheets = new HashSet<>();

    MisnamedSheets(Path folder, List<DroppedFile> parts) {
        this.folder = folder;
        for (DroppedFile part : parts) {
            if (SheetName.OF_EXPORT.matcher(part.name()).matches()) {
                sheets.add(InboxScanner.stem(part));
            } else if (!COPY.matcher(part.name()).matches()) {
                exports.add(InboxScanner.stem(part));
                exports.add(part.name().toLowerCase(Locale.ROOT));
            }
        }
    }

    /** Returns whether a file is named like {@code a.samples (1).csv} or {@code a.samples.csv.csv}. */
    static boolean isCopyOfSheet(Path file) {
        return COPY.matcher(DroppedFile.name(file)).matches();
    }

    /** Returns the stem of the export whose sheet this seems to be; null if it is no sheet, or is rightly named. */
    @Nullable
    String exportOf(DroppedFile part) {
        if (SheetName.OF_EXPORT.matcher(part.name()).matches()) {
            return originalOf(InboxScanner.stem(part));
        }
        Matcher copy = COPY.matcher(part.name());
        if (copy.matches()) {
            return copy.group(1).toLowerCase(Locale.ROOT);
        }
        Matcher loose = LOOSE.matcher(part.name());
        if (!loose.matches() || !Files.isRegularFile(part.in(folder), LinkOption.NOFOLLOW_LINKS)) {
            return null;
        }
        String stem = loose.group(1).toLowerCase(Locale.ROOT);
        boolean dotted = loose.group(2).equals(".");
        boolean sheet = exports.contains(stem) ? dotted || readsLikeSheet(part) : dotted && readsLikeSheet(part);
        return sheet ? stem : null;
    }

    /** {@code a (1).samples.csv} is the sheet of {@code a.csv} only if neither has a partner of its own name. */
    private @Nullable String originalOf(String stem) {
        Matcher marked = MARKED_STEM.matcher(stem);
        if (exports.contains(stem) || !marked.matches()) {
            return null;
        }
        String original = (marked.group(1) == null ? "" : marked.group(1)) + marked.group(2);
        return exports.contains(original) && !sheets.contains(original) ? original : null;
    }

    private boolean readsLikeSheet(DroppedFile part) {
        try (InputStream in = Files.newInputStream(part.in(folder))) {
            String header = Source.of(part.name(), in.readNBytes(HEAD_BYTES))
                    .head()
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .findFirst()
                    .orElse("");
            return SHEET_HEADER.matcher(header).find()
                    && !MEASURED.matcher(header).find();
        } catch (IOException e) {
            // As an export it is rejected with the reason, unless it has gone.
            return false;
        }
    }
}
