package org.quantlims.cli.internal.install;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where Quant is installed, with the plugin folders that the user named. */
public record Installation(List<Path> named) {

    /** Returns the installation's plugin folder and those that the user named. */
    public List<Path> pluginFolders() {
        List<Path> folders = new ArrayList<>();
        Path own = pluginFolder(jar());
        if (own != null) {
            folders.add(own);
        }
        folders.addAll(named);
        return folders;
    }

    /** Only an unpacked distribution has one: a lone jar may well lie among data, which is not trusted. */
    public static @Nullable Path pluginFolder(Path jar) {
        Path lib = jar.getParent();
        if (lib == null || !lib.endsWith("lib") || !Files.exists(lib.resolveSibling("bin/quant"))) {
            return null;
        }
        Path plugins = lib.resolveSibling("plugins");
        return Files.isDirectory(plugins) ? plugins : null;
    }

    /** Returns the jar, or the folder, of this class. */
    static Path jar() {
        try {
            return Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
