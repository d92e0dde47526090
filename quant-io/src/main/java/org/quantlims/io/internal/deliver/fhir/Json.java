package org.quantlims.io.internal.deliver.fhir;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** FHIR's JSON. Numbers keep their digits, and an element of the wrong kind is an error, so it never passes for an absent one. */
final class Json {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private Json() {}

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static ObjectNode read(byte[] bytes) throws IOException {
        try {
            if (MAPPER.readTree(bytes) instanceof ObjectNode object) {
                return object;
            }
        } catch (JacksonException | NumberFormatException e) {
            // Jackson's message would quote the answer, which may hold a patient's data.
            throw garbled("it is not JSON, or is cut short");
        }
        throw garbled("it holds no resource");
    }

    static byte[] write(JsonNode node) {
        return MAPPER.writeValueAsBytes(node);
    }

    /** Returns a text; empty if the element is absent. */
    static String text(JsonNode parent, String name) throws IOException {
        JsonNode node = parent.path(name);
        if (!node.isMissingNode() && !node.isString()) {
            throw garbled(name + " is not text");
        }
        return node.isMissingNode() ? "" : node.stringValue();
    }

    /** Returns a group of elements; an empty one if it is absent. */
    static ObjectNode child(JsonNode parent, String name) throws IOException {
        JsonNode node = parent.path(name);
        if (node instanceof ObjectNode object) {
            return object;
        }
        if (!node.isMissingNode()) {
            throw garbled(name + " is not an object");
        }
        return object();
    }

    /** Returns the groups in a list; none if it is absent. */
    static List<ObjectNode> children(JsonNode parent, String name) throws IOException {
        JsonNode list = parent.path(name);
        if (!list.isMissingNode() && !list.isArray()) {
            throw garbled(name + " is not a list");
        }
        List<ObjectNode> children = new ArrayList<>();
        for (JsonNode item : list) {
            if (!(item instanceof ObjectNode object)) {
                throw garbled("an item of " + name + " is not an object");
            }
            children.add(object);
        }
        return children;
    }

    /** Sets a list, or removes it, since FHIR allows no empty one. */
    static void setList(ObjectNode parent, String name, Collection<? extends JsonNode> items) {
        if (items.isEmpty()) {
            parent.remove(name);
        } else {
            parent.putArray(name).addAll(items);
        }
    }

    /** Sets a text, unless it is empty. */
    static ObjectNode setText(ObjectNode parent, String name, @Nullable String text) {
        return text == null || text.isEmpty() ? parent : parent.put(name, text);
    }

    static IOException garbled(String why) {
        return new IOException("the FHIR server's answer cannot be used: " + why);
    }
}
