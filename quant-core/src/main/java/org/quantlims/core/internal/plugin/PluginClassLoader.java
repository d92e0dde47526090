package org.quantlims.core.internal.plugin;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;

/** A plugin's own classes, over the JDK's. Of the host's it shows the SPI and SLF4J alone. */
final class PluginClassLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    PluginClassLoader(List<URL> jars) {
        super(jars.toArray(URL[]::new), getPlatformClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        ClassLoader host = PluginClassLoader.class.getClassLoader();
        if (name.startsWith("org.quantlims.api.")) {
            return host.loadClass(name);
        }
        // The bridges to other logging libraries share SLF4J's package, and a plugin may bring those.
        if (name.startsWith("org.slf4j.") && host.getResource(name.replace('.', '/') + ".class") != null) {
            return host.loadClass(name);
        }
        return super.loadClass(name, resolve);
    }
}
