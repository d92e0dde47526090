package org.quantlims.io.internal.read.allotrope;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A JSON value. Schemas differ on whether a member is an object or an array of them, so every member is a list here.
 *
 * @param text a string or a number as written; empty for anything else
 */
record Node(int line, String text, Map<String, List<Node>> members) {
    private static final Node ABSENT = new Node(0, "", Map.of());

    List<Node> all(String key) {
        return members.getOrDefault(key, List.of());
    }

    /** Returns a member, or an empty node. */
    Node get(String key) {
        return all(key).isEmpty() ? ABSENT : all(key).get(0);
    }

    /** Returns the members with this key at any depth, in the order of the file. */
    List<Node> find(String key) {
        List<Node> found = new ArrayList<>();
        members.forEach((name, nodes) -> {
            if (name.equals(key)) {
                found.addAll(nodes);
            } else {
                nodes.forEach(node -> found.addAll(node.find(key)));
            }
        });
        return found;
    }

    /** Returns the first member with this key at any depth, or an empty node. */
    Node first(String key) {
        List<Node> found = find(key);
        return found.isEmpty() ? ABSENT : found.get(0);
    }
}
