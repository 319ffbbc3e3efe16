package io.dualflow.app.source;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.Section;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Sequence;
import io.dualflow.formats.Formats;
import io.dualflow.formats.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The slices of a tomographic scan. All share the center that is found on the slice with the most contrast. */
final class ScanSource implements Source {
    private static final Pattern SPAN = Pattern.compile("\\s*(\\d{1,9})\\s*(?:\\.\\.\\s*(\\d{1,9})\\s*)?");

    private static final Parameter<String> SLICES = Parameter.<String>of(
                    "slices",
                    "The slices to reconstruct, counted from 0.",
                    "I or \"I..J\"",
                    value -> Optional.of(value.toString())
                            .filter(text -> SPAN.matcher(text).matches()))
            .optional("all");
    private static final Parameter<Integer> EVERY =
            Parameter.count("every", "Uses every so many views.").withDefault(1);
    private static final Parameter<Boolean> LOGGED = Parameter.flag(
                    "logged", "Whether the values are line integrals already, and not intensities.")
            .optional("told from the data");
    private static final Parameter<Double> OPEN_BEAM = Parameter.positive(
                    "open-beam", "The intensity with no object, for a scan without flats.")
            .optional("from the ends of the detector");
    private static final Parameter<Boolean> RADIANS =
            Parameter.flag("radians", "The angles are in radians.").withDefault(false);
    private static final Parameter<Sequence> ANGLES = Parameter.sequence("angles", "");

    /** The ends of a scan often miss the object, so this many slices from all over are compared. */
    private static final int CANDIDATES = 5;

    /** Hardly any scan has fewer. */
    private static final int FEWEST_VIEWS = 8;

    private final DataKeys keys;
    private final Scan scan;
    private final Attenuation attenuation;
    private final int[] slices;
    private final int reference;
    private final int[] fullShape;
    private final int every;
    private final double center;
    private final List<String> warnings = new ArrayList<>();

    static Source open(Problem problem, Formats formats) {
        DataKeys keys = new DataKeys(
                problem.section("data"), formats, SLICES, EVERY, LOGGED, OPEN_BEAM, RADIANS, DataKeys.TRANSPOSE);
        Scan scan = keys.formats().scan(keys.location());
        try {
            return new ScanSource(problem, keys, scan);
        } catch (RuntimeException e) {
            scan.close();
            throw e;
        }
    }

    private ScanSource(Problem problem, DataKeys keys, Scan scan) {
        this.keys = keys;
        this.scan = scan;
        Arguments arguments = keys.arguments();
        boolean transpose = arguments.get(DataKeys.TRANSPOSE);
        fullShape = transpose ? new int[] {scan.bins(), scan.views()} : new int[] {scan.views(), scan.bins()};
        every = arguments.get(EVERY);
        slices = slices(arguments.getOrDerive(SLICES, () -> "0.." + (scan.slices() - 1)));
        Section operator = problem.section("operator");
        double[] angles = angles(operator);
        reference = mostContrast();

        DenseArray raw = Attenuation.raw(scan, transpose, slices[reference]);
        boolean hasFlats = scan.flats(slices[reference]).isPresent();
        boolean guessed = !hasFlats && arguments.find(LOGGED).isEmpty();
        boolean logged = arguments.getOrDerive(
                LOGGED, () -> !hasFlats && arguments.find(OPEN_BEAM).isEmpty() && Attenuation.looksLogged(raw));
        double openBeam = logged || hasFlats ? 1 : arguments.getOrDerive(OPEN_BEAM, () -> Attenuation.openBeam(raw));
        attenuation = new Attenuation(scan, transpose, logged, openBeam);
        if (guessed && Attenuation.lacksAir(raw, logged)) {
            warnings.add("Neither end of the detector sees air, so it is a guess that the values are "
                    + (logged
                            ? "logged. If not, add --no-logged."
                            : "intensities. If not, add --logged; if so, check data.open-beam."));
        }
        if (fullShape[0] < FEWEST_VIEWS && scan.slices() > fullShape[0]) {
            warnings.add(
                    "The scan is read as " + fullShape[0] + " views of " + scan.slices() + " slices. If it is a stack"
                            + " of sinograms, swap its first two axes: the order is [view, slice, bin].");
        }
        problem.section("data").record(arguments.values());

        operator.suggest(
                "type",
                operator.has("source-origin") || operator.has("source-detector") ? "fan-beam" : "parallel-beam");
        operator.replace("angles", DenseArray.of(used(angles, 1)));
        center = ScanGeometry.fit(problem, masked(attenuation.sinogram(slices[reference])), angles, warnings);
    }

    private int[] slices(String text) {
        Matcher span = SPAN.matcher(text);
        span.matches();
        int first = Integer.parseInt(span.group(1));
        int last = span.group(2) == null ? first : Integer.parseInt(span.group(2));
        if (first > last || last >= scan.slices()) {
            throw new InputException(
                    "slices is " + text + ", but those of " + keys.location() + " are 0.." + (scan.slices() - 1) + ".");
        }
        return IntStream.rangeClosed(first, last).toArray();
    }

    private double[] angles(Section operator) {
        double[] given = operator.peek(ANGLES, keys.formats())
                .map(sequence -> sequence.values(fullShape[0]))
                .or(scan::angles)
                .orElseThrow(() -> new InputException(keys.location() + " holds no angles for its " + fullShape[0]
                        + " views. Give them in degrees: --angles 0..180 (both ends included), --angles '0..<180'"
                        + " (the last left out), or a file."));
        if (given.length != fullShape[0]) {
            throw new InputException(keys.location() + " is " + NumericArray.describe(fullShape) + ", but there are "
                    + given.length + " angles. Views go down the rows"
                    + (given.length == fullShape[1] ? "; the file looks transposed, so add --transpose." : "."));
        }
        double[] angles = keys.arguments().get(RADIANS)
                ? Arrays.stream(given).map(Math::toDegrees).toArray()
                : given;
        double span = Shapes.quantile(Arrays.stream(angles), 1) - Shapes.quantile(Arrays.stream(angles), 0);
        if (span > 0 && span <= 2.02 * Math.PI) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The angles span only %.3g degrees, so they look like radians. If they are, add --radians.",
                    span));
        }
        return angles;
    }

    private int mostContrast() {
        int count = Math.min(CANDIDATES, slices.length);
        int best = 0;
        double most = -1;
        for (int k = 0; k < count && count > 1; k++) {
            int item = (int) ((2L * k + 1) * slices.length / (2L * count));
            double contrast = contrast(slices[item]);
            if (contrast > most) {
                most = contrast;
                best = item;
            }
        }
        return best;
    }

    private double contrast(int slice) {
        try {
            // The beam's own profile would outweigh the object, so flats are divided out where there are any.
            double[] values = new Attenuation(scan, false, scan.flats(slice).isEmpty(), 1)
                    .sinogram(slice)
                    .values();
            return Shapes.quantile(Arrays.stream(values), 0.98) - Shapes.quantile(Arrays.stream(values), 0.02);
        } catch (InputException e) {
            // The slice fails by itself when its turn comes, and must not take the others with it.
            return Double.NaN;
        }
    }

    private DenseArray masked(DenseArray sinogram) {
        double[] weights = keys.weights(fullShape);
        Arrays.setAll(weights, i -> weights[i] > 0 ? sinogram.values()[i] : Double.NaN);
        return new DenseArray(fullShape, weights);
    }

    /** Returns the rows of this length that belong to the views in use. */
    private double[] used(double[] values, int length) {
        double[] some = new double[shape().orElseThrow()[0] * length];
        Arrays.setAll(some, i -> values[i / length * every * length + i % length]);
        return some;
    }

    @Override
    public Optional<int[]> shape() {
        return Optional.of(new int[] {(fullShape[0] - 1) / every + 1, fullShape[1]});
    }

    @Override
    public List<String> items(Operator operator) {
        if (!Shapes.agree(operator.range().shape(), shape().orElseThrow())) {
            throw new InputException(
                    "The sinogram is " + NumericArray.describe(shape().orElseThrow()) + ", but the operator gives "
                            + operator.range() + ". Leave views and bins out, to take them from the data.");
        }
        return Arrays.stream(slices).mapToObj(slice -> "slice " + slice).toList();
    }

    @Override
    public Item read(int index, Operator operator) {
        int bins = fullShape[1];
        double[] values = used(attenuation.sinogram(slices[index]).values(), bins);
        double[] weights = used(keys.weights(fullShape), bins);
        List<String> found = BadSamples.leaveOut(values, weights, bins, every);
        return keys.item(keys.data(values, weights), found, operator, index, slices.length);
    }

    @Override
    public int reference() {
        return reference;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Map<String, Object> details(Space space, double[] solution) {
        return new TreeMap<>(Map.of("center", center, "input", attenuation.logged() ? "logged" : "intensities"));
    }

    @Override
    public void close() {
        scan.close();
    }
}
