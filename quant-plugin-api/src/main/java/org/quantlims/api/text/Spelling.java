package org.quantlims.api.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
    private static final int COMPARED = 100;

    private Spelling() {}

    /** Returns the known name at the least edit distance. A dotted one also matches by its last part. */
    public static String nearest(String name, Collection<String> known) {
        return Collections.min(
                known,
                Comparator.comparingInt(other -> Math.min(
                        distance(name, other), 1 + distance(name, other.substring(other.lastIndexOf('.') + 1)))));
    }

    /** Returns how many letters must be added, dropped or changed to make one text of the other, case aside. */
    public static int distance(String one, String other) {
        int[] row = IntStream.rangeClosed(0, Math.min(other.length(), COMPARED)).toArray();
        for (int i = 0; i < Math.min(one.length(), COMPARED); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int changed = diagonal + (one.regionMatches(true, i, other, j - 1, 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[row.length - 1];
    }
}
