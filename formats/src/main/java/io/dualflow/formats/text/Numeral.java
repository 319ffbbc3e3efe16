package io.dualflow.formats.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads numbers as instruments, Fortran and spreadsheets spell them. */
final class Numeral {
    /** Marks between groups of thousands that can mean nothing else: apostrophes and spaces that do not break. */
    private static final String GROUP_MARKS = "'\u2019\u00a0\u202f\u2009";

    private Numeral() {}

    /**
     * Returns a cell's value, or null if it is no number.
     *
     * @param mark the decimal mark
     * @param groups further characters that may stand between groups of three digits
     */
    static @Nullable Double parse(String cell, char mark, String groups) {
        int length = cell.length();
        char[] plain = new char[length];
        int size = 0;
        int digits = 0;
        int grouped = -1;
        boolean fraction = false;
        boolean exponent = false;
        for (int i = 0; i < length; i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (grouped >= 0 && !fraction && !exponent && digits - grouped != 3) {
                return null;
            } else if ((c == '+' || isMinus(c)) && (size == 0 || plain[size - 1] == 'e')) {
                c = c == '+' ? c : '-';
            } else if (c == mark && !fraction && !exponent && (c == '.' || i + 1 < length)) {
                fraction = true;
                c = '.';
            } else if ("eEdD".indexOf(c) >= 0 && digits > 0 && !exponent) {
                exponent = true;
                digits = 0;
                c = 'e';
            } else if (digits == 0) {
                return special(cell);
            } else if ((groups.indexOf(c) >= 0 || GROUP_MARKS.indexOf(c) >= 0)
                    && !fraction
                    && !exponent
                    && (grouped >= 0 || (digits <= 3 && plain[size - digits] != '0'))) {
                grouped = digits;
                continue;
            } else {
                return null;
            }
            plain[size++] = c;
        }
        if (digits == 0 || (grouped >= 0 && !fraction && !exponent && digits - grouped != 3)) {
            return null;
        }
        return Double.valueOf(new String(plain, 0, size));
    }

    /** Word processors and some locales put a true minus or a dash in place of the hyphen. */
    private static boolean isMinus(char c) {
        return c == '-' || c == '\u2212' || c == '\u2013';
    }

    private static @Nullable Double special(String cell) {
        boolean negative = isMinus(cell.charAt(0));
        String word = cell.substring(negative || cell.charAt(0) == '+' ? 1 : 0);
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "nan", "nan(ind)" -> Double.NaN;
            case "inf", "infinity", "\u221e" -> negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            default -> null;
        };
    }
}
