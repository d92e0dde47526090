package org.quantlims.io.internal.read.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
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
        return List.copyOf(new LinkedHashSet<>(List.of(
                name, peak.sample().strip(), peak.file().strip(), peak.file().strip() + ":" + name)));
    }

    /** Returns the text that a cell stands for. */
    static String unguarded(String cell) {
        return cell.indexOf('\'') < 0 ? cell : GUARD.matcher(cell).replaceAll("");
    }
}
