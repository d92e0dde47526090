package org.quantlims.internal.service.workbench;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.InboxConfig;

/**
 * Files that a person hands in as one batch.
 *
 * @param method the text of the method that was picked; null for one among the files, or else the defaults
 * @param inbox whose method and destinations apply in place of that; null if it is never sent
 */
public record Upload(
        List<File> files, @Nullable String method, @Nullable InboxConfig inbox, String person, Locale language) {
    public static final long MOST_BYTES = 200L << 20;
    public static final int MOST_FILES = 5000;

    /** One file. Its name has slashes if it lay in a folder. */
    public record File(String name, long size, Content content) {
        public static File of(String name, byte[] bytes) {
            return new File(name, bytes.length, () -> new ByteArrayInputStream(bytes));
        }
    }

    /** Gives a file's bytes. */
    public interface Content {
        InputStream open() throws IOException;
    }
}
