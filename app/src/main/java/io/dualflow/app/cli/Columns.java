package io.dualflow.app.cli;

import java.util.List;

/** Prints tables. */
final class Columns {
    private Columns() {}

    static void print(List<List<String>> rows) {
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                int index = column;
                int width = rows.stream()
                        .mapToInt(other -> other.get(index).length())
                        .max()
                        .orElse(0);
                line.append(row.get(column))
                        .append(" ".repeat(width + 2 - row.get(column).length()));
            }
            System.out.println(line.toString().stripTrailing());
        }
    }
}
