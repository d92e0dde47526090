package org.quantlims.cli.internal.method;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.source.Source;
import org.quantlims.core.Method;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.KeyTree;

/** A method with the file that it came from. Its errors name the line or the option at fault. Immutable. */
public final class MethodFile {
    private final CheckedMethod checked;
    private final @Nullable Path path;
    private final @Nullable InputFile file;

    private MethodFile(CheckedMethod checked, @Nullable Path path, @Nullable InputFile file) {
        this.checked = checked;
        this.path = path;
        this.file = file;
    }

    public static MethodFile defaults() {
        return new MethodFile(new CheckedMethod(Map.of(), UnaryOperator.identity()), null, null);
    }

    public static MethodFile load(Path path) {
        Source source = Source.load(String.valueOf(path.getFileName()), path);
        YamlFile yaml = YamlFile.read(source);
        return new MethodFile(
                new CheckedMethod(yaml.values(), yaml::where),
                path,
                new InputFile(source.name(), source.sha256(), "method", Product.version()));
    }

    /** Returns a copy with a dotted key set. A list, a group or quoted text is written as in YAML. */
    public MethodFile with(String key, String value) {
        Map<String, Object> keys = KeyTree.with(checked.given(), key, valueOf(key, value));
        return new MethodFile(
                new CheckedMethod(keys, faulty -> "the setting " + (key.startsWith(faulty) ? key : faulty)),
                path,
                file);
    }

    /** Returns the value of a setting on the command line. */
    public static Object valueOf(String key, String value) {
        String text = value.strip();
        if (text.isEmpty() || "[{\"'".indexOf(text.charAt(0)) < 0) {
            return YamlNumber.orText(text);
        }
        Source source = Source.of("the setting " + key, ("value: " + text).getBytes(StandardCharsets.UTF_8));
        return YamlFile.read(source).values().getOrDefault("value", "");
    }

    public Method method() {
        return Method.of(checked.given());
    }

    public CheckedMethod checked() {
        return checked;
    }

    /** Returns where the method was loaded from; null if it has no file. */
    public @Nullable Path path() {
        return path;
    }

    /** Returns the file as the record names it; null if there was none. */
    public @Nullable InputFile file() {
        return file;
    }

    /** Returns an input with the decimal mark and the code page that the method names. */
    public Source applyTo(Source source) {
        return checked.applyTo(source);
    }
}
