package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
import static io.dualflow.formats.Checks.assertHolds;
import static io.dualflow.formats.Checks.assertRefused;
import static io.dualflow.formats.Checks.at;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.dualflow.core.NumericArray;
import io.dualflow.formats.ReadOptions.Decimal;
import io.dualflow.formats.ReadOptions.Delimiter;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
    private static final int[] SHAPE = {2, 2};
    private static final double[] VALUES = {0.5, -0.002, 1, 1234.5};

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,y\n0.5,-0.002\n1,1234.5",
                "t;y\r0,5;-0,002\r1;1234,5\r",
                "t\ty\t\r\n\r\n0,5\t\u22120,002\t\r\n\t\t\r\n1\t1234,5\t\r\n\u001a",
                "  t    y\n  .5  -2.0D-3\n  +1.  1.2345d+03\n",
                "\"t\",\"y\"\n\"0,5\",\"-0,002\"\n\"1\",\"1.234,5\"\n",
                "t, y\n0.5, -2E-3,,\n1, \"1,234.5\"\n",
                "sep=;\nt;y\n0,5;-0,002\n1;1 234,5\n",
                "t;y\n0.5;-0.002\n1;1'234.5\n",
                "A \"title, 2024\n\nPoints\n2\nGain = 40\nt,y\n(s),(V)\n0.5,-0.002\n# a note\n1,1234.5\n",
                "# t y\n0.5 -0.002 # first\n1 1234.5\n",
                "t;y;note\n0,5;-0,002;checked\n1;1234,5;\"twice; late\"\n",
                ",,\n,t,y\n,0.5,-0.002\n,1,1234.5\n",
                "sample,t,y\nrock A,0.5,-0.002\n#B,7,7\n\"B, wet\",1,1234.5\nEnd of measurement\n",
                "Gain;40\nid;kind;t;y;note\nmax;a;0,5;-0,002;ok\nB;b;1;1.234,5;ok\nTotal;;1,5;1234,498\n",
                "id t y\nA 0.5 -0.002\nB 1 1234.5\n",
                "t,y\n0.5,-0.002\n1,1234.5\nEnd of measurement\nOperator: none\nPoints\n2\n",
                "t y\n0.5 -0.002\n1 1234.5\n-----\nMean 0.75 617\n",
                "t,y\n0.5,-0.002\n1,1234.5\nTotal,1234.498\n",
                "t y\n--- ---\n0,5 -0,002\n1 1234,5\n"
            })
    void everySpellingGivesTheSameTable(String text) throws IOException {
        Table table = FORMATS.table(at(file(text)));
        assertEquals(List.of("t", "y"), table.names());
        assertHolds(SHAPE, VALUES, table.values());
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void everyEncodingGivesTheSameText(String charset, boolean mark) throws IOException {
        Path file = Files.write(
                folder.resolve("y.TXT"),
                ((mark ? "\uFEFF" : "") + "t (µs),€\r\n0.5,-0.002\r1,1234.5").getBytes(charset));
        assertEquals("t (µs),€\n0.5,-0.002\n1,1234.5\n", Formats.text(file));
        assertEquals(List.of("t (µs)", "€"), FORMATS.table(at(file)).names());
        assertHolds(SHAPE, VALUES, FORMATS.read(at(file)));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("t,y\n0.5,1\n1.5,oops\n2.5,3\n", "Line 3, cell 2: \"oops\""),
                arguments("0.5,1\n#N/A,2\n2.5,3\n", "Line 2, cell 1"),
                arguments("0.5\t1\t2\n1.5\t\t2\n2.5\t3\t4\n", "Line 2, cell 2 is empty"),
                arguments("0.5,1\n1.5\n2.5,3\n", "Line 2 has 1 cell"),
                arguments("0.5,1\n1.5,2,3\n2.5,3\n", "Line 2 has 3 cells"),
                arguments("t,y\n0.5,oops\n1.5,2\n2.5,3\n", "Line 2, \"0.5,oops\""),
                arguments("t,y\n0.5\n1.5,2\n2.5,3\n", "--skip-lines 2"),
                arguments("t,y\n,1\n1.5,2\n2.5,3\n", "Line 2, cell 1 is empty"),
                arguments("y\n1.2.3\n1.5\n2.5\n", "Line 2"),
                arguments("1.5\n2f\n0x1p3\n", "Line 2"),
                arguments("1.125\t1\n2,5\t1\n3.125\t1\n", "--decimal"),
                arguments("1,5\n2,5\n", "--delimiter comma or --decimal comma"),
                arguments("1,500\t2\n2,250\t3\n", "--decimal point or --decimal comma"),
                arguments("1.500;2\n2.250;3\n", "--decimal point or --decimal comma"),
                arguments("y\nabout 0.5\n1.5\n2.5\n", "Line 2"),
                arguments("0.5,1,ok\n1.5,2,3\n2.5,3,ok\n", "Line"),
                arguments("1,a,0.5\n2,b,1.5\n", "text between the numbers"),
                arguments("5 ms,0.5\n6 ms,1.5\n", "No line holds only numbers"),
                arguments("a,0.5,1\nb,oops,2\nc,2.5,3\n", "Line 2, cell 2"),
                arguments("a,0.5,1\nb,,\nc,2.5,3\n", "from line 3"),
                arguments("0.5,1\n1.5,2\noops,3\n", "Line 3, cell 1"),
                arguments("0.5,1\n1.5,2\nn/a,n/a\n", "Line 3, cell 1"),
                arguments("20 2\n[Data]\n0.5 1 ok\n", "line 3, \"0.5 1 ok\", may be data"),
                arguments("0.5\n1.5\noops\n", "Line 3, cell 1"),
                arguments("0.5\n1.5\nabout 2.5\n", "Line 3, cell 1"),
                arguments("0.5,1\nSignal lost\n2.5,3\n", "#Signal lost (1 x 2, from line 3)"),
                arguments("Points\n2\nname and value\nA,0.5\nB,1.5\n", "--skip-lines 2"),
                arguments("t,y\n", "No line holds only numbers"),
                arguments("", "empty"),
                arguments("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1.000\n", "ends after 1"),
                arguments(
                        "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 1\n2 2 1\n",
                        "line 4 holds one more"),
                arguments(
                        "%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 1\n",
                        "Line 3 has an entry at (0, 1)"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNamed(String text, String fragment) throws IOException {
        Path file = file(text);
        assertRefused(() -> FORMATS.read(at(file)), file.toString(), fragment);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() throws IOException {
        ReadOptions options = ReadOptions.DEFAULT;
        assertHolds(SHAPE, new double[] {1, 5, 2, 5}, read("1,5\n2,5\n", options.withDelimiter(Delimiter.COMMA)));
        assertHolds(new int[] {2}, new double[] {1.5, 2.5}, read("1,5\n2,5\n", options.withDecimal(Decimal.COMMA)));
        assertHolds(new int[] {1, 2}, new double[] {1500, 2}, read("1,500\t2\n", options.withDecimal(Decimal.POINT)));
        assertHolds(new int[] {1, 2}, new double[] {1500, 2}, read("1.500;2\n", options.withDecimal(Decimal.COMMA)));
        assertHolds(new int[] {1, 2}, new double[] {3, 4}, read("1024\n\n3 4\n", options.withSkipLines(1)));
        Path russian = Files.write(folder.resolve("r.csv"), "время\n1\n".getBytes("windows-1251"));
        assertEquals(
                List.of("время"),
                FORMATS.with(options.withEncoding(Charset.forName("windows-1251")))
                        .table(at(russian))
                        .names());
        assertRefused(
                () -> FORMATS.with(options.withEncoding(StandardCharsets.UTF_8)).table(at(russian)), "--encoding");
    }

    @Test
    void theFileItselfMaySettleIt() throws IOException {
        assertHolds(SHAPE, new double[] {1, 5, 2, 5}, read("a,b\n1,5\n2,5\n", ReadOptions.DEFAULT));
        assertHolds(new int[] {2}, new double[] {1.05, 2.5}, read("1,05\n2,5\n", ReadOptions.DEFAULT));
        double[] late = read("1;2\n".repeat(5000) + "3;4,5\n", ReadOptions.DEFAULT)
                .toDense()
                .values();
        assertEquals(4.5, late[late.length - 1]);
    }

    @Test
    void aColumnIsPickedByNameOrNumber() throws IOException {
        Path file = file("Time (s)  Signal\n0.5 -0.002\n1 1234.5\n");
        assertHolds(new int[] {2}, new double[] {0.5, 1}, FORMATS.read(new ArrayLocation(file, "Time (s)")));
        assertHolds(new int[] {2}, new double[] {-0.002, 1234.5}, FORMATS.read(new ArrayLocation(file, "1")));
        assertEquals(
                List.of("Signal"),
                FORMATS.table(new ArrayLocation(file, "signal")).names());
        assertRefused(() -> FORMATS.read(new ArrayLocation(file, "2")), "0 to 1", "Signal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"two\nlines\"", "core 5\"", "\"open", "¾ç³¶"})
    void anOddLabelCostsNoRow(String label) throws IOException {
        assertHolds(SHAPE, VALUES, read("id,t,y\n" + label + ",0.5,-0.002\nB,1,1234.5\n", ReadOptions.DEFAULT));
    }

    @Test
    void aSectionIsPickedByItsTitleOrNumber() throws IOException {
        Path file = file(
                "Gain: 40\n\n\"Count rate\"\nt\tm/s\n0.5\t-0.002\n1\t1234.5\n\nDiode\t1.5\t2\n\n[Errors]\n1\t2\t3\n"
                        + "\nTwice\n4\t5\n\nTwice\n6\t7\n");
        try (ArrayFile sections = FORMATS.open(file)) {
            assertEquals(
                    List.of("Count rate", "Errors", "2", "3"),
                    sections.arrays().stream().map(ArrayInfo::name).toList());
            assertHolds(SHAPE, VALUES, sections.read("Count rate"));
            assertHolds(new int[] {1}, new double[] {3}, sections.read("Errors/2"));
            assertHolds(new int[] {1, 2}, new double[] {6, 7}, sections.read("3"));
            assertRefused(() -> sections.read(""), "more than one table", "#Errors (1 x 3, from line 11)");
        }
        assertEquals(
                List.of("m/s"),
                FORMATS.table(new ArrayLocation(file, "Count rate/m/s")).names());
    }

    @Test
    void aSheetIsATableToo() throws IOException {
        String rows = "<row><c t='s'><v>0</v></c><c t='inlineStr'><is><t>y</t></is></c></row>"
                + "<row r='3'><c><v>0.5</v></c><c><f>A3*B9</f><v>-2.0E-3</v></c></row><row>"
                + "<c><v>1</v></c><c><v>1234.5</v></c></row>";
        Path file = Files.write(folder.resolve("book"), Workbooks.of(rows));
        Table table =
                FORMATS.with(ReadOptions.DEFAULT.withDecimal(Decimal.COMMA)).table(new ArrayLocation(file, "Data"));
        assertEquals(List.of("time", "y"), table.names());
        assertHolds(SHAPE, VALUES, table.values());
    }

    private NumericArray read(String text, ReadOptions options) throws IOException {
        return FORMATS.with(options).read(at(file(text)));
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("y.csv"), text);
    }
}
