package org.quantlims.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.engine.Checks;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.InputKeys;
import org.quantlims.core.internal.method.KeyCatalogue;
import org.quantlims.core.internal.method.MethodTemplate;
import org.quantlims.core.internal.method.YamlFile;

/** How a batch is quantified. Its keys are those of a method file. Immutable and thread-safe. */
public final class Method {
    static final KeyCatalogue KEYS =
            new KeyCatalogue(Checks.BUILT_IN.stream().map(Object::getClass).toList());

    private final CheckedMethod checked;
    private final @Nullable Path file;
    private final @Nullable InputFile input;

    private Method(
            Map<String, ?> keys, Function<String, Message> where, @Nullable Path file, @Nullable InputFile input) {
        this.checked = CheckedMethod.of(KEYS, keys, where);
        this.file = file;
        this.input = input;
    }

    /** {@return the method that an empty file describes} */
    public static Method defaults() {
        return of(Map.of());
    }

    /**
     * Makes a method from what a YAML or JSON parser gives for a method file.
     *
     * @param keys nested maps and lists of text, numbers and booleans
     * @return the method
     * @throws QuantException if a key is unknown or its value is wrong
     */
    public static Method of(Map<String, ?> keys) {
        return new Method(keys, Method::place, null, null);
    }

    /** Loads a method file. An error names its line, and the record names the file. */
    public static Method load(Path file) {
        Source source = Source.load(String.valueOf(file.getFileName()), file);
        YamlFile yaml = YamlFile.read(source);
        return new Method(
                yaml.values(),
                yaml::where,
                file,
                new InputFile(source.name(), source.sha256(), "method", Product.version()));
    }

    /** Returns the dotted key that a name means, whose parts may start with a capital; null if it means none. */
    public static @Nullable String keyNamed(String name) {
        List<String> path = KEYS.path(uncapitalized(name));
        // An analyte's name keeps its case.
        return !KEYS.knows(path.get(0))
                ? null
                : IntStream.range(0, path.size())
                        .mapToObj(i -> i == 1 && path.get(0).equals(KeyCatalogue.ANALYTES)
                                ? path.get(i)
                                : uncapitalized(path.get(i)))
                        .collect(Collectors.joining("."));
    }

    /**
     * Returns a copy with one key set.
     *
     * @param key a dotted key, such as {@code calibration.weight} or {@code analytes.cortisol.unit}
     * @param value text, a number, a boolean, or a list or map of those
     * @return the new method
     * @throws QuantException if the key is unknown or the value is wrong
     */
    public Method with(String key, Object value) {
        return new Method(KeyCatalogue.with(checked.given(), KEYS.path(key), value), Method::place, file, input);
    }

    /** Returns a copy with one key set from text, as {@code --set} does. A list or a group is written as in YAML. */
    public Method withSetting(String key, String text) {
        return new Method(
                KeyCatalogue.with(checked.given(), KEYS.path(key), YamlFile.valueOf(key, text)),
                faulty -> Text.of("place.setting", key.startsWith(faulty) ? key : faulty),
                file,
                input);
    }

    /** Returns the file that the method was loaded from; null if there was none. */
    public @Nullable Path file() {
        return file;
    }

    /** Returns the SHA-256 of that file as it was loaded; null if there was none. */
    public @Nullable String sha256() {
        return input == null ? null : input.sha256();
    }

    /** Returns a file with the decimal mark, the code page and the columns that the {@code input} keys name. */
    public Source applyTo(Source source) {
        return InputKeys.applyTo(source, checked.common());
    }

    /** Returns this method as a file for the analyst to fill in, with hints for the analytes of a batch. */
    public String template(Batch batch) {
        return MethodTemplate.of(batch, checked);
    }

    /** {@return the method in force, defaults included, in the form that {@link #of} takes} */
    public Map<String, Object> asMap() {
        return checked.inForce();
    }

    /**
     * Returns whether a sum or a ratio is computed directly from another result of its sample.
     *
     * @param derived the name of the sum or ratio
     * @param part the name of the other result's analyte
     */
    public boolean isMadeOf(String derived, String part) {
        return checked.isMadeOf(derived, part);
    }

    CheckedMethod checked() {
        return checked;
    }

    /** Returns the batch with the method's file among its inputs. */
    Batch recordedIn(Batch batch) {
        return input == null || batch.inputs().contains(input)
                ? batch
                : Batch.builder().addAll(batch).input(input).build();
    }

    private static Message place(String key) {
        return Text.of("place.key", key);
    }

    private static String uncapitalized(String word) {
        return word.isEmpty() ? word : Character.toLowerCase(word.charAt(0)) + word.substring(1);
    }
}
