package org.quantlims.io.internal.read.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;

/** The names by which a sample sheet may call a peak's injection. */
final class SheetNames {
    /** The apostrophe with which {@code CsvCells} keeps a spreadsheet from running a name as a formula. */
    private static final Pattern GUARD = Pattern.compile("(?<=^|[;\\t\\n\\r])'(?=[\"\\x00-\\x20]*+[-=+@＝＋－＠])");

    private SheetNames() {}

    /** Returns the injection's name, its sample's, its file's, and FILE:NAME, which tells files apart. */
    static List<String> of(Peak peak) {
        String name =
                Objects.requireNonNullElse(peak.injection(), peak.sample()).strip();
        Set<String> names = new LinkedHashSet<>(List.of(
                name, peak.sample().strip(), peak.file().strip(), peak.file().strip() + ":" + name));
        if (!peak.sampleNamed() || peak.sample().equals(peak.text(Column.PATIENT))) {
            names.add(stem(peak).strip());
        }
        return List.copyOf(names);
    }

    /** Returns the name of a peak's file without folder or extension. */
    static String stem(Peak peak) {
        String file = peak.file()
                .substring(Math.max(peak.file().lastIndexOf('/'), peak.file().lastIndexOf('\\')) + 1);
        return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
    }

    /** Returns the text that a cell stands for. */
    static String unguarded(String cell) {
        return cell.indexOf('\'') < 0 ? cell : GUARD.matcher(cell).replaceAll("");
    }
}
