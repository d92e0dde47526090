package org.quantlims.core.internal.plugin;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;

/** The folders that plugins load from, beside the class path. */
public record PluginFolders(List<Path> folders) {
    @Inject
    PluginFolders() {
        this(List.of());
    }
}
