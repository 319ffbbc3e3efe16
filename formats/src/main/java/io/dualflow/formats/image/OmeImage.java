package io.dualflow.formats.image;

import io.dualflow.core.Axis;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Xml;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One image of an OME-TIFF: its Pixels element, and the page that holds each of its planes in this file. */
final class OmeImage {
    private static final Pattern ROOT = Pattern.compile("(?s)\\s*<.*?(?<=[<:])OME[\\s>]");

    /** A TiffData element: planes that follow one another on consecutive pages of the file with this UUID and name. */
    private record Run(Map<String, String> attributes, String uuid, String file) {}

    private final Map<String, String> pixels;
    private final List<Run> runs = new ArrayList<>();

    private OmeImage(Map<String, String> pixels) {
        this.pixels = pixels;
    }

    /** Returns the images that have planes in the file of this name. There are none for another kind of description. */
    static List<OmeImage> in(String description, String fileName) throws XMLStreamException {
        List<OmeImage> images = new ArrayList<>();
        if (!ROOT.matcher(description).lookingAt()) {
            return images;
        }
        String own = "";
        List<Run> runs = new ArrayList<>();
        XMLStreamReader xml = Xml.factory().createXMLStreamReader(new StringReader(description.strip()));
        // Annotations follow the images, and may hold elements of any name.
        while (xml.hasNext() && !(xml.isStartElement() && xml.getLocalName().equals("StructuredAnnotations"))) {
            switch (xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "") {
                case "OME" -> own = Xml.attribute(xml, "UUID");
                case "Pixels" -> {
                    images.add(new OmeImage(Xml.attributes(xml)));
                    runs = images.get(images.size() - 1).runs;
                }
                case "TiffData" -> runs.add(new Run(Xml.attributes(xml), "", ""));
                case "UUID" -> {
                    String file = Xml.attribute(xml, "FileName");
                    runs.add(new Run(
                            runs.remove(runs.size() - 1).attributes,
                            xml.getElementText().strip(),
                            file));
                }
                default -> {}
            }
        }
        String uuid = own;
        // Micro-Manager gives a file no UUID of its own, and a file that is alone may have been renamed.
        boolean alone = images.stream()
                        .flatMap(image -> image.runs.stream())
                        .map(Run::uuid)
                        .distinct()
                        .count()
                == 1;
        for (OmeImage image : images) {
            image.runs.removeIf(run -> !run.uuid.isEmpty()
                    && !alone
                    && !(uuid.isEmpty() ? run.file.equals(fileName) : run.uuid.equals(uuid)));
        }
        images.removeIf(image -> image.runs.isEmpty());
        return images;
    }

    /** Returns the number of the page of its first run. */
    int firstPage() {
        return number(runs.get(0).attributes, "IFD", 0);
    }

    /** Returns how many planes the image has in all its files, if each page has so many samples. */
    double planes(int samples) {
        return Layout.count(sizes(samples));
    }

    /** Lays out the planes that this file has, which must fill a box, along the axes on which there are several. */
    Picture picture(List<TiffPage> pages) {
        TiffPage first = pages.get(firstPage());
        int[] sizes = sizes(first.samples());
        TreeMap<int[], TiffPage> planes = new TreeMap<>(Arrays::compare);
        for (Run run : runs) {
            int[] at = letters()
                    .mapToInt(letter -> number(run.attributes, "First" + letter, 0))
                    .toArray();
            int page = number(run.attributes, "IFD", 0);
            long end = (long) page
                    + number(run.attributes, "PlaneCount", run.attributes.containsKey("IFD") ? 1 : pages.size());
            for (boolean more = true; more && page < Math.min(end, pages.size()); page++) {
                planes.put(at.clone(), pages.get(page));
                more = Layout.advance(at, new int[3], sizes, 3);
            }
            if (planes.size() > pages.size()) {
                throw Guard.damaged("Its OME description lists more planes than it has pages");
            }
        }
        Extent extent = Extent.NONE;
        for (int a = 0; a < sizes.length; a++) {
            int axis = a;
            IntSummaryStatistics range =
                    planes.keySet().stream().mapToInt(at -> at[axis]).summaryStatistics();
            extent = extent.thenIfLong(
                    range.getMax() - range.getMin() + 1, axis(letters().toList().get(a)));
        }
        Picture page = first.picture();
        if (extent.count() != planes.size()
                || planes.values().stream()
                        .anyMatch(plane -> !plane.picture().kind().equals(page.kind()))) {
            throw new InputException("Its " + planes.size() + " planes are not the whole stack of "
                    + NumericArray.describe(extent.shape()) + " like images that their OME description spans."
                    + " If the acquisition was cut short, save its complete part from Fiji.");
        }
        return TiffPage.stacked(page.scaled(axis("Y"), axis("X")), extent, List.copyOf(planes.values()));
    }

    /** Returns Z, C and T, the slowest first. */
    private Stream<String> letters() {
        String order = pixels.getOrDefault("DimensionOrder", "");
        if (!order.matches("XY(ZCT|ZTC|CZT|CTZ|TZC|TCZ)")) {
            throw Guard.damaged("Its OME description has the order " + Guard.quote(order));
        }
        return IntStream.of(4, 3, 2).mapToObj(i -> order.substring(i, i + 1));
    }

    private int[] sizes(int samples) {
        return letters()
                .mapToInt(
                        letter -> Math.max(1, number(pixels, "Size" + letter, 1) / (letter.equals("C") ? samples : 1)))
                .toArray();
    }

    private Axis axis(String letter) {
        boolean time = letter.equals("T");
        String key = time ? "TimeIncrement" : "PhysicalSize" + letter;
        return Axes.spaced(
                Axes.name(letter), Axes.number(pixels.get(key)), pixels.getOrDefault(key + "Unit", time ? "s" : "µm"));
    }

    private static int number(Map<String, String> attributes, String key, int absent) {
        String text = attributes.getOrDefault(key, Integer.toString(absent)).strip();
        if (!text.matches("\\d{1,9}")) {
            throw Guard.damaged("Its OME description gives " + key + " as " + Guard.quote(text));
        }
        return Integer.parseInt(text);
    }
}
