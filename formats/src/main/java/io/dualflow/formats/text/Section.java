package io.dualflow.formats.text;

import io.dualflow.formats.Table;
import java.util.List;

/**
 * One of the tables in a text file or a sheet.
 *
 * @param title the line that heads it, or empty
 * @param line the number of its first row's line
 * @param warnings what whoever reads it should be told was left out
 */
record Section(String title, long line, Table table, List<String> warnings) {}
