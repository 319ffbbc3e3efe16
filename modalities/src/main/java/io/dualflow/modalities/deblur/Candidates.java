package io.dualflow.modalities.deblur;

import io.dualflow.core.Data;
import io.dualflow.core.Excerpt;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Choice;
import io.dualflow.modalities.tiling.Tiles;
import io.dualflow.modalities.tiling.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** How faint light lets validation choose: the pixels to hold out, and the regularizers to try. */
final class Candidates {
    /** One pixel in so many is held out. Scattered ones serve, since a pixel's noise is its own. */
    private static final int ONE_IN = 8;

    /** Each sieve's width, as a share of the PSF's: for smooth bodies, for fine ones, and none for points. */
    private static final List<Double> SIEVES = List.of(1.3, 0.75, 0.0);

    /** Stacks are blurred far more in depth than across, and specimens are no smoother for it. */
    private static final double IN_DEPTH = 0.4;

    /** The flow starts from this share of the mean light. Entropy brightens in fewer steps than it darkens. */
    private static final double START = 0.1;

    /** The score of an average is smooth, so a search can end sooner than the rule's own default allows. */
    private static final double PATIENCE = 2;

    /** Noise is most of a pixel's score, so a clearly sharper solution lowers it only a little. */
    private static final double LEAST_GAIN = 0.001;

    /** The inner iterations are few, since the average evens out what they leave. */
    private static final Choice EDGES =
            Choice.of("huber-tv").with("epsilon", 0.02).with("max-iterations", 5);

    /** An excerpt of so many samples holds out enough of them to tell the candidates apart. */
    private static final int EXCERPT = 1 << 18;

    private Candidates() {}

    /** Returns the noise of data that are faint light. In a stack, haze may hide how the variance grows, so it is enough to be positive. */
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

    /** Returns the part to choose on, if the item has tiles or is much larger than that. */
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

    /** The gaps of held-out pixels would pass the preconditioner as detail, so it is not used. */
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
        if (!settings.section("flow").has("precondition")) {
            settings.integrator().suggest(Choice.of("nesterov"));
        }
    }
}
