package org.quantlims.cli.internal.plugin;

import java.nio.file.Path;
import java.util.List;
import org.quantlims.core.internal.plugin.PluginFolders;

/** Where Quant is installed. */
public final class Installation {
    private Installation() {}
    /** Returns the installation's plugin folder and those that the user named. */
    public static PluginFolders pluginFolders(List<Path> named) {
        return new PluginFolders(named);
    }
}
