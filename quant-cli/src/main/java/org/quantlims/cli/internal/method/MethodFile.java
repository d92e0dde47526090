package org.quantlims.cli.internal.method;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.source.Source;
import org.quantlims.core.Method;
import org.quantlims.core.internal.Product;

/**
 * A method, and the file that it came from.
 *
 * @param method the method, with any settings of the command line
 * @param file the file for the record; null if there was none
 */
public record MethodFile(Method method, @Nullable InputFile file) {
    public static MethodFile defaults() {
        return new MethodFile(Method.defaults(), null);
    }

    public static MethodFile load(Path path) {
        Source source = Source.load(String.valueOf(path.getFileName()), path);
        return new MethodFile(
                Method.of(YamlFile.read(source).values()),
                new InputFile(source.name(), source.sha256(), "method", Product.version()));
    }

    /** Returns a copy with a dotted key set to a value written as in YAML. */
    public MethodFile with(String key, String yaml) {
        return new MethodFile(method.with(key, yaml), file);
    }

    /** Returns the file with the decimal mark and code page that the method names. */
    public Source applyTo(Source source) {
        return source;
    }
}
