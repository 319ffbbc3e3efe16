package io.dualflow.formats.write;

import io.dualflow.core.Axis;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Layout;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** The header of a FITS file whose primary array is float64. FITS numbers its axes from the fastest. */
final class FitsPrefix {
    private static final int CARD = 80;
    private static final int BLOCK = 2880;

    /** Even if every character is a quote, which is doubled, so many fit a card. */
    private static final int LONGEST_TEXT = 34;

    private final StringBuilder cards = new StringBuilder();

    private FitsPrefix() {}

    static RawFormat of(int[] shape, List<Axis> axes) {
        FitsPrefix header = new FitsPrefix();
        header.value("SIMPLE", "T");
        header.value("BITPIX", -Double.SIZE);
        header.value("NAXIS", shape.length);
        for (int n = 1; n <= shape.length; n++) {
            header.value("NAXIS" + n, shape[shape.length - n]);
        }
        for (int n = 1; n <= axes.size(); n++) {
            Axis axis = axes.get(shape.length - n);
            // CTYPE would promise coordinates, such as a place in the sky, which a spacing alone does not give.
            header.text("CNAME" + n, axis.name());
            if (Axes.isSpaced(axis)) {
                header.value("CDELT" + n, axis.spacing());
                header.text(
                        "CUNIT" + n,
                        axis.unit()
                                .replaceAll("^microns?$", "um")
                                .replaceAll("[µμ]", "u")
                                .replace("Å", "Angstrom"));
            }
        }
        header.card("END");
        byte[] prefix = (header.cards + " ".repeat(Math.floorMod(-header.cards.length(), BLOCK)))
                .getBytes(StandardCharsets.US_ASCII);
        int padding = Math.floorMod(-Layout.product(shape, 0, shape.length) * Double.BYTES, BLOCK);
        return new RawFormat(prefix, false, ByteOrder.BIG_ENDIAN, RawFormat.rowMajor(shape.length), padding);
    }

    private void value(String key, Object value) {
        card(String.format(Locale.ROOT, "%-8s= %20s", key, value));
    }

    private void text(String key, String text) {
        String plain = text.substring(0, Math.min(text.length(), LONGEST_TEXT)).replaceAll("[^ -~]", "?");
        if (!plain.isEmpty()) {
            card(String.format(Locale.ROOT, "%-8s= '%-8s'", key, plain.replace("'", "''")));
        }
    }

    private void card(String card) {
        cards.append(card).append(" ".repeat(CARD - card.length()));
    }
}
