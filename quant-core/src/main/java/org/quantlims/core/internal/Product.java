package org.quantlims.core.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** What the build knows about this Quant. */
public final class Product {
    private static final String VERSION = readVersion();

    private Product() {}

    public static String version() {
        return VERSION;
    }

    // The manifest will not do: a host that packs Quant into its own jar replaces it.
    private static String readVersion() {
        try (InputStream in = requireNonNull(Product.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
