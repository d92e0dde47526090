package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an installation that delivers to a drop folder. */
abstract class SiteWithFolder {
    @TempDir
    Path folder;

    Site site;

    @BeforeEach
    void install() throws IOException {
        site = new Site(folder, Site.ROWS);
    }

    List<String> sent() throws IOException {
        return sent(site);
    }

    /** Returns each result that has gone, as in {@code S1 50.00 final}. */
    static List<String> sent(Site from) throws IOException {
        return from.texts("out").stream()
                .flatMap(text -> text.lines().skip(1))
                .map(line -> line.split(","))
                .map(cells -> cells[0] + " " + cells[2] + " " + cells[4])
                .toList();
    }
}
