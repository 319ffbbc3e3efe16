package io.dualflow.modalities.deblur;

import io.dualflow.core.Data;
import io.dualflow.core.Excerpt;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Choice;
import io.dualflow.modalities.deblur.corrections.NoiseLine;
import io.dualflow.modalities.tiling.Tiles;
import io.dualflow.modalities.tiling.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Sets up validation for low-light images: the pixels to hold out, and the regularizers to choose among. */
final class DeblurValidation {
    /** One pixel in 8 is held out, at random. Single pixels suffice, since each pixel's noise is independent. */
    private static final int ONE_IN = 8;

    /**
     * The widths of the Gaussians that the solution is built from (the convolution's {@code sieve}), as multiples of
     * the PSF's width: for smooth specimens, for fine ones, and 0 for point sources.
     */
    private static final List<Double> SIEVES = List.of(1.3, 0.75, 0.0);

    /** The factor on those widths along z. A stack's PSF is far wider in depth, but a specimen is no smoother there. */
    private static final double IN_DEPTH = 0.4;

    /**
     * The flow starts from this fraction of the mean intensity, since entropy raises values in fewer steps than it
     * lowers them.
     */
    private static final double START = 0.1;

    /** The stopping rule's patience. It is below the rule's default, since the score of averaged iterates is smooth. */
    private static final double PATIENCE = 2;

    /**
     * The least relative fall of the score that counts as progress. Noise makes up most of the score, so even a clearly
     * sharper solution lowers it only a little.
     */
    private static final double LEAST_GAIN = 0.001;

    /**
     * The candidate for specimens with edges. A few inner iterations suffice, since averaging evens out their errors.
     */
    private static final Choice EDGES =
            Choice.of("huber-tv").with("epsilon", 0.02).with("max-iterations", 5);

    /** The most samples in an excerpt. An eighth of them is enough to tell the candidates apart. */
    private static final int EXCERPT = 1 << 18;

    private DeblurValidation() {}

    /**
     * Returns the noise model if the data are low-light. An image is low-light if its variance grows with its
     * intensity. For a stack it is enough that no value is clearly negative, since haze can hide that growth.
     */
    static Optional<NoiseLine> faintLight(Data data) {
        return NoiseLine.of(data)
                .filter(line -> line.isPhotonLimited()
                        || (data.shape().length == 3
                                && Arrays.stream(data.values()).noneMatch(line::isBelowDark)));
    }

    static Data holdOut(Data data) {
        SplittableRandom random = new SplittableRandom(1);
        boolean[] marks = new boolean[data.values().length];
        for (int i = 0; i < marks.length; i++) {
            marks[i] = random.nextInt(ONE_IN) == 0;
        }
        return data.withHeldOut(marks);
    }

    /**
     * Returns the brightest region to validate on, if the item is tiled or has over twice the samples of an excerpt.
     */
    static Optional<Excerpt> excerpt(Data data, int[] taps, Optional<Tiles> tiles) {
        int[] most = tiles.map(Tiles::tile).orElse(data.shape());
        if (tiles.isEmpty() && data.values().length <= 2 * EXCERPT) {
            return Optional.empty();
        }
        int[] shape = Tiles.shrunk(
                most,
                Arrays.stream(taps).map(length -> (length + 1) / 2).toArray(),
                sides -> Tiles.volume(sides, new int[sides.length]) <= EXCERPT);
        return Optional.of(new Excerpt(
                Window.brightest(data, shape).cut(data),
                Map.of("size", Arrays.stream(shape).boxed().toList())));
    }

    /**
     * Suggests the candidates and their settings. The preconditioner stays off, since it would amplify the gaps at
     * held-out pixels as if they were detail.
     */
    static void suggest(Settings settings, double[] widths, double[] light) {
        List<Choice> choices = new ArrayList<>();
        for (double share : SIEVES) {
            choices.add(Choice.of("entropy")
                    .with(
                            "operator.sieve",
                            IntStream.range(0, widths.length)
                                    .mapToObj(axis -> Math.rint(10
                                                    * share
                                                    * widths[axis]
                                                    * (axis < widths.length - 2 ? IN_DEPTH : 1))
                                            / 10)
                                    .toList()));
        }
        choices.add(EDGES);
        settings.regularizer().suggestInTurn(choices);
        double level = Arrays.stream(light).map(Math::abs).average().orElse(0);
        if (level > 0) {
            settings.regularizer().suggest("level", START * level);
        }
        settings.regularizer().suggest("lower", 0);
        settings.stop().suggest("patience", PATIENCE);
        settings.stop().suggest("min-gain", LEAST_GAIN);
        settings.section("flow").suggest("precondition", false);
        settings.integrator().suggest(Choice.of("nesterov"));
    }
}
