package io.dualflow.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds the least that an .xlsx file needs around one sheet. */
final class Workbooks {

    private Workbooks() {}

    /**
     * Returns an archive of a sheet of these rows, whose shared string 0 is "time", in two runs and with a phonetic
     * guide.
     */
    static byte[] of(String rows) {
        byte[] sheet = ("<worksheet><sheetData>" + rows + "</sheetData></worksheet>").getBytes(StandardCharsets.UTF_8);
        String relations = """
                <Relationships><Relationship Id="a" Type="types/worksheet" Target="cells.xml"/>
                <Relationship Id="b" Type="types/sharedStrings" Target="/xl/strings.xml"/></Relationships>""";
        Map<String, byte[]> members = new TreeMap<>(Map.of("xl/cells.xml", sheet));
        Map.of(
                        "xl/_rels/workbook.xml.rels", relations,
                        "xl/workbook.xml",
                                "<workbook xmlns:r='r'><sheets><sheet name='Data' r:id='a'/></sheets></workbook>",
                        "xl/strings.xml", "<sst><si><r><t>ti</t></r><r><t>me</t></r><rPh><t>x</t></rPh></si></sst>")
                .forEach((name, text) -> members.put(name, text.getBytes(StandardCharsets.UTF_8)));
        return zip(members);
    }

    static byte[] zip(Map<String, byte[]> members) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                ZipEntry entry = new ZipEntry(member.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(member.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
