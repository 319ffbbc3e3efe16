package io.dualflow.core.plugin;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Helps with a name that is not known. */
final class Spelling {
    private Spelling() {}

    /** Returns the nearest known name, and then all of them. */
    static String advice(String unknown, List<String> known) {
        String lower = unknown.toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparingInt(name -> distance(lower, name)))
                .map(nearest -> "The nearest is '" + nearest + "'. Known: " + String.join(", ", known) + ".")
                .orElse("None is known.");
    }

    /** Counts the insertions and deletions between two words, so that swapped letters stay close. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int above = row[j];
                row[j] = a.charAt(i - 1) == b.charAt(j - 1) ? diagonal : 1 + Math.min(above, row[j - 1]);
                diagonal = above;
            }
        }
        return row[b.length()];
    }
}
