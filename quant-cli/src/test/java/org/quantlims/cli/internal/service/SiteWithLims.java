package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an installation that delivers to an HL7 receiver of its own. */
abstract class SiteWithLims {
    @TempDir
    Path folder;

    Receiver lis;
    Site site;

    @BeforeEach
    void install() throws Exception {
        lis = new Receiver();
        site = new Site(folder, Site.panel(lis.port(), ""));
    }

    @AfterEach
    void stop() throws IOException {
        lis.close();
    }
}
