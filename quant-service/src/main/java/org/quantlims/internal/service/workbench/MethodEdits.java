package org.quantlims.internal.service.workbench;

import java.util.List;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;
import tools.jackson.dataformat.yaml.YAMLWriteFeature;

/** Sets keys in the text of a method. */
public final class MethodEdits {
    private static final YAMLMapper YAML = YAMLMapper.builder()
            .disable(YAMLWriteFeature.WRITE_DOC_START_MARKER)
            .build();

    private MethodEdits() {}

    /** Returns the text with a value at the end of a path of keys, such as {@code analytes, cortisol, calibration, model}. */
    public static String with(String method, List<String> path, Object value) {
        ObjectNode root = YAML.readTree(method) instanceof ObjectNode keys ? keys : YAML.createObjectNode();
        ObjectNode group = root;
        for (String name : path.subList(0, path.size() - 1)) {
            group = group.get(name) instanceof ObjectNode inner ? inner : group.putObject(name);
        }
        group.set(path.get(path.size() - 1), YAML.valueToTree(value));
        return YAML.writeValueAsString(root);
    }
}
