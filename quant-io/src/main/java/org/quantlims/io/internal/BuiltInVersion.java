package org.quantlims.io.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The version of this module. The manifest will not do: a host that packs Quant into its own jar replaces it. */
final class BuiltInVersion {
    private BuiltInVersion() {}

    static String read() {
        try (InputStream in = requireNonNull(BuiltInVersion.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
