package org.quantlims.io.internal.read.export;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;

/** An element of an XML file, with as much of its content as a reader asked for. */
public record Element(
        Source source, int line, String name, Map<String, String> attributes, String text, List<Element> children) {
    /** Returns the elements at a path below this one, in the order of the file. */
    public List<Element> all(String... path) {
        Stream<Element> found = Stream.of(this);
        for (String step : path) {
            found = found.flatMap(each -> each.children.stream()).filter(child -> child.name.equals(step));
        }
        return found.toList();
    }

    /** Returns the first element at a path, or an empty one. */
    public Element first(String... path) {
        List<Element> found = all(path);
        return found.isEmpty()
                ? new Element(source, line, path[path.length - 1], Map.of(), "", List.of())
                : found.get(0);
    }

    /** Returns an attribute, or empty text. */
    public String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    /** Returns the number in the element's text, or null if that is empty. */
    public @Nullable Double number() {
        return number(name, text);
    }

    /** Returns the number in an attribute, or null if it is empty, absent or zero, which is how "unset" is written. */
    public @Nullable Double nonZero(String key) {
        return Cells.nonZero(number(key, attribute(key)));
    }

    private @Nullable Double number(String what, String written) {
        Double value = Cells.plainNumber(written);
        if (value == null && !written.matches("|NaN|N/A")) {
            throw error(Text.of("xml.notNumber", what, QuantException.quote(written)));
        }
        return value;
    }

    public QuantException error(Message problemAndRemedy) {
        return Lines.error(source, line, problemAndRemedy);
    }
}
