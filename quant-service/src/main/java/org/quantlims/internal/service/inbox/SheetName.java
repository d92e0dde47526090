package org.quantlims.internal.service.inbox;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** The names by which the service and LabKey know a sample sheet. */
public final class SheetName {
    private static final String ENDING = "samples\\.(csv|tsv|txt|xlsx?)";

    /** NAME.samples.csv and the like; the first group is NAME. */
    public static final Pattern OF_EXPORT = Pattern.compile("(?i)(.+)\\." + ENDING);

    private static final Pattern ANY = Pattern.compile("(?i)(.*\\.)?" + ENDING);

    private SheetName() {}

    /** Returns whether a file is named as a sheet, with or without an export's name. */
    public static boolean matches(Path file) {
        return ANY.matcher(String.valueOf(file.getFileName())).matches();
    }
}
