package org.quantlims.internal.web.batches;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.quantlims.internal.service.workbench.Upload;

/** A batch to try the workbench with. Its files are those of the manual. */
public enum Example {
    CORTISOL("cortisol.csv"),
    PLASMA("plasma-batch.csv", "plasma-batch.yaml"),
    RATIO("cyp3a4.csv", "cyp3a4.yaml"),
    TABLETS("tablets.csv", "tablets.yaml");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    Example(String... names) {
        this.names = List.of(names);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<Upload.File> files() throws IOException {
        List<Upload.File> files = new ArrayList<>();
        for (String name : names) {
            try (InputStream in = Example.class.getResourceAsStream("examples/" + name)) {
                files.add(Upload.File.of(name, requireNonNull(in, name).readAllBytes()));
            }
        }
        return files;
    }
}
