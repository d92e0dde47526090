package org.quantlims.core.internal.files;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.core.internal.flag.Text;

/** The files that a job's paths stand for, in order, each once, under short names that are unique and never absolute. */
final class FileList {
    private static final Set<String> SYSTEM_FILES = Set.of("thumbs.db", "desktop.ini", "__macosx");
    private static final Pattern DIGITS_OR_NOT = Pattern.compile("\\d+|\\D+");

    private static final String CSV_REPORT = ".*report00\\.csv";

    /** The peaks of one signal, which the reader of {@link #CSV_REPORT} takes by itself. */
    private static final String CSV_SIGNAL = ".*report\\d\\d\\.csv";

    /** The forms in which ChemStation reports an injection, the one that says most about it first. */
    private static final List<String> REPORTS =
            List.of("report\\.txt", ".*report\\.txt", ".*result\\.xml", CSV_REPORT, "rteres\\.txt", "results\\.csv");

    private final List<Entry> entries = new ArrayList<>();
    private final Set<Path> seen = new HashSet<>();
    private final List<String> repeated = new ArrayList<>();
    private final List<String> notFiles = new ArrayList<>();
    private final List<String> besideReports = new ArrayList<>();

    /**
     * One file.
     *
     * @param depth how many parts of its path make its name
     * @param folder the folder that the user named, in which it was found; null if the user named the file
     */
    record Entry(Path path, int depth, @Nullable Path folder) {
        String name() {
            return lastParts(path, depth);
        }
    }

    FileList(List<Path> inputs) {
        for (Path input : inputs) {
            if (Files.isDirectory(input)) {
                walk(input, input, 0);
            } else if (isNew(input, 1)) {
                entries.add(new Entry(input, 1, null));
            }
        }
        while (lengthenSharedNames()) {
            // Each round adds a folder to the names that are still shared.
        }
    }

    List<Entry> entries() {
        return entries;
    }

    void addNotes(Batch.Builder batch) {
        BatchFiles.note(batch, "files.twice", repeated);
        BatchFiles.note(batch, "files.special", notFiles);
        BatchFiles.note(batch, "files.besideReport", besideReports);
    }

    private static String lastParts(Path path, int count) {
        Path whole = path.toAbsolutePath().normalize();
        StringJoiner name = new StringJoiner("/");
        for (int i = Math.max(0, whole.getNameCount() - count); i < whole.getNameCount(); i++) {
            name.add(whole.getName(i).toString());
        }
        return name.toString();
    }

    private boolean isNew(Path path, int depth) {
        boolean added = seen.add(identity(path));
        if (!added) {
            repeated.add(lastParts(path, Math.max(depth, 1)));
        }
        return added;
    }

    /** Returns the path without links. A pipe or a missing file has only the path that was given. */
    static Path identity(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

    private void walk(Path root, Path folder, int depth) {
        InputLimit.NESTING.check(depth, root.toString());
        if (!isNew(folder, depth)) {
            return;
        }
        List<Path> children = children(folder);
        // ChemStation keeps its method, logs and copies of the report in other formats beside the report.
        Path report = lastParts(folder, 1).toLowerCase(Locale.ROOT).endsWith(".d") ? report(children) : null;
        for (Path child : children) {
            if (report != null && !child.equals(report)) {
                if (!(isNamed(report, CSV_REPORT) && isNamed(child, CSV_SIGNAL))) {
                    besideReports.add(lastParts(child, depth + 1));
                }
            } else if (Files.isDirectory(child)) {
                walk(root, child, depth + 1);
            } else if (!Files.isRegularFile(child)) {
                notFiles.add(lastParts(child, depth + 1));
            } else if (isNew(child, depth + 1)) {
                entries.add(new Entry(child, depth + 1, root));
            }
        }
    }

    private static @Nullable Path report(List<Path> files) {
        return REPORTS.stream()
                .flatMap(name -> files.stream().filter(file -> isNamed(file, name)))
                .findFirst()
                .orElse(null);
    }

    private static boolean isNamed(Path file, String pattern) {
        return lastParts(file, 1).toLowerCase(Locale.ROOT).matches(pattern);
    }

    static List<Path> children(Path folder) {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            for (Path child : listing) {
                String name = lastParts(child, 1).toLowerCase(Locale.ROOT);
                if (!name.startsWith(".")
                        && !name.startsWith("~$")
                        && !SYSTEM_FILES.contains(name)
                        && !SharedFiles.isMarkedHidden(child)) {
                    children.add(child);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            throw QuantException.input(folder.toString(), Text.of("folder.unlisted"));
        }
        children.sort(Comparator.comparing(child -> String.valueOf(child.getFileName()), FileList::naturally));
        return children;
    }

    /** Orders names as people do: without regard to case, and 2 before 10. */
    private static int naturally(String one, String other) {
        Matcher left = DIGITS_OR_NOT.matcher(one);
        Matcher right = DIGITS_OR_NOT.matcher(other);
        while (true) {
            boolean moreLeft = left.find();
            boolean moreRight = right.find();
            if (!moreLeft || !moreRight) {
                return moreLeft == moreRight ? one.compareTo(other) : Boolean.compare(moreLeft, moreRight);
            }
            int order = isDigits(left.group()) && isDigits(right.group())
                    ? new BigInteger(left.group()).compareTo(new BigInteger(right.group()))
                    : left.group().compareToIgnoreCase(right.group());
            if (order != 0) {
                return order;
            }
        }
    }

    private static boolean isDigits(String part) {
        return part.charAt(0) >= '0' && part.charAt(0) <= '9';
    }

    private boolean lengthenSharedNames() {
        Map<String, Integer> uses = new HashMap<>();
        entries.forEach(entry -> uses.merge(entry.name(), 1, Integer::sum));
        boolean lengthened = false;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            Entry longer = new Entry(entry.path, entry.depth + 1, entry.folder);
            if (uses.getOrDefault(entry.name(), 0) > 1 && !longer.name().equals(entry.name())) {
                entries.set(i, longer);
                lengthened = true;
            }
        }
        return lengthened;
    }
}
