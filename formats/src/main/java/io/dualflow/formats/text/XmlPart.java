package io.dualflow.formats.text;

import io.dualflow.formats.array.Xml;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML member of a workbook's archive, streamed an element at a time. */
final class XmlPart implements Closeable {
    /** Excel's limit on the text of a cell. */
    private static final int LONGEST_TEXT = 32_767;

    private final ZipEntry member;
    private final CheckedInputStream in;
    private final XMLStreamReader xml;

    XmlPart(ZipFile zip, String name) throws IOException {
        ZipEntry found = zip.getEntry(name);
        if (found == null) {
            throw new ZipException("no member " + name);
        }
        member = found;
        in = new CheckedInputStream(zip.getInputStream(member), new CRC32());
        try {
            xml = Xml.factory().createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** Moves to the start of the next element, and returns false at the end. */
    boolean nextElement() throws IOException {
        while (xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
            if (next() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        // ZipFile does not check this itself.
        if (in.getChecksum().getValue() != member.getCrc()) {
            throw new ZipException("the checksum of " + member.getName() + " is wrong");
        }
        return false;
    }

    String name() {
        return xml.getLocalName();
    }

    String attribute(String name) {
        return Xml.attribute(xml, name);
    }

    /** Reads to the end of this element, and returns the text within it for each name of element, without phonetics. */
    Map<String, String> text() throws IOException {
        Map<String, String> texts = new HashMap<>();
        String inner = "";
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                depth += xml.isStartElement() ? 1 : -1;
                inner = xml.isStartElement() ? name() : "";
                phonetic ^= name().equals("rPh");
                texts.putIfAbsent(inner, "");
            } else if (event == XMLStreamConstants.CHARACTERS
                    && !phonetic
                    && !inner.isEmpty()
                    && texts.merge(inner, xml.getText(), String::concat).length() > LONGEST_TEXT) {
                throw new ZipException("a cell has more than " + LONGEST_TEXT + " characters");
            }
        }
        return texts;
    }

    private int next() throws IOException {
        try {
            return xml.next();
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    private IOException malformed(XMLStreamException cause) {
        IOException failure = new ZipException(member.getName() + " is not valid XML");
        failure.addSuppressed(cause);
        return failure;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
