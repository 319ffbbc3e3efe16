package io.dualflow.modalities.deblur.psf;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a PSF comes from: files, the optics, or a Gaussian's width. There is one for all channels, or one for each. */
public final class PsfSource {
    private static final Parameter<NumericArray> ONE = Parameter.array("psf", "");

    public static final Parameter<List<NumericArray>> PSF = Parameter.of(
                    "psf",
                    "The point spread function, on any scale. One for all channels, or one for each.",
                    ONE.type(),
                    PsfSource::arrays)
            .orFile(text -> true)
            .optional("from na and wavelength, or from gaussian");
    private static final Parameter<Boolean> MEND = Parameter.flag(
                    "mend-psf",
                    "Unwraps a PSF whose peak is in the corner, takes a flat background off, and trims a dark rim.")
            .optional("on");
    private static final Parameter<double[]> GAUSSIAN = lengths(
                    "gaussian", "Makes a Gaussian PSF with this deviation in pixels: one for a plane, or Z,Y,X.")
            .optional("none");
    private static final Parameter<Double> APERTURE = Parameter.positive(
                    "na", "Makes the PSF of an objective with this numerical aperture.")
            .optional("none");
    private static final Parameter<double[]> WAVELENGTH = wavelengths(
                    "wavelength", "Of the emitted light, in nanometers: one, or one for each channel.")
            .optional("none");
    private static final Parameter<Double> INDEX = Parameter.real(
                    "index", "The refractive index of the immersion: 1 for air, 1.33 for water, 1.515 for oil.")
            .where("of at least 1", value -> value >= 1)
            .optional("air if na is below 1, else oil");
    private static final Parameter<double[]> VOXEL = lengths(
                    "voxel", "The size of a voxel in micrometers, as Z,Y,X; or of a pixel, as Y,X.")
            .optional("the file's");
    private static final Parameter<String> MICROSCOPE = Parameter.oneOf(
                    "microscope", "The kind of microscope.", "widefield", "confocal")
            .optional("widefield");
    private static final Parameter<Double> PINHOLE = Parameter.positive("pinhole", "A confocal's, in Airy units.")
            .where("and at most 10", value -> value <= 10)
            .optional("1");
    private static final Parameter<double[]> EXCITATION = wavelengths(
                    "excitation", "Of a confocal's laser, in nanometers: one, or one for each channel.")
            .optional("0.93 of wavelength");

    public static final List<Parameter<?>> PARAMETERS =
            List.of(MEND, GAUSSIAN, APERTURE, WAVELENGTH, INDEX, VOXEL, MICROSCOPE, PINHOLE, EXCITATION);

    /**
     * The default ratio of the excitation's wavelength to the emission's. It is that of green dyes: 488 nm to 525 nm.
     */
    private static final double STOKES = 0.93;

    private static final double OIL = 1.515;

    /** The radius of a Gaussian PSF, in standard deviations. */
    private static final double GAUSSIAN_REACH = 4;

    private static final Map<String, Double> MICROMETERS = Map.of(
            "nm", 1e-3, "um", 1.0, "µm", 1.0, "μm", 1.0, "micron", 1.0, "microns", 1.0, "micrometer", 1.0, "mm", 1e3);

    private final Arguments arguments;
    private final List<NumericArray> measured;
    private final boolean mend;

    public PsfSource(Arguments arguments, Settings settings) {
        this.arguments = arguments;
        measured = settings.operator().find(PSF).orElse(List.of());
        // Mending is only suggested, so that it stays off when a run that was stored without this key is resumed.
        settings.data().suggest(MEND.name(), true);
        mend = !measured.isEmpty()
                && arguments.getOrDerive(MEND, () -> settings.data().find(MEND).orElse(false));
        List<String> sources = Stream.concat(
                        measured.stream().limit(1).map(any -> PSF.name()), given(GAUSSIAN, APERTURE))
                .toList();
        if (sources.size() > 1) {
            throw new InputException(String.join(" and ", sources) + " each give the PSF. Keep one.");
        }
        if (sources.isEmpty() && !settings.operator().has("type")) {
            throw new InputException(
                    "deblur needs a PSF. Give --psf FILE; or --na and --wavelength, for a microscope; or --gaussian WIDTH.");
        }
        boolean confocal = arguments.find(MICROSCOPE).equals(Optional.of("confocal"));
        (arguments.find(APERTURE).isEmpty()
                        ? given(WAVELENGTH, INDEX, VOXEL, MICROSCOPE, PINHOLE, EXCITATION)
                        : confocal ? Stream.<String>empty() : given(PINHOLE, EXCITATION))
                .findFirst()
                .ifPresent(key -> {
                    throw new InputException(key + " has no effect without "
                            + (arguments.find(APERTURE).isEmpty() ? "--na" : "--microscope confocal")
                            + ". Add that, or leave it out.");
                });
    }

    /** Returns the ways to give a PSF. The optics need the size of a voxel only if the image lacks it. */
    public static Stream<Parameter<?>> sources(Input image) {
        boolean sized = image.axes().stream().anyMatch(axis -> micrometers(axis) > 0);
        return Stream.<Parameter<?>>of(PSF, APERTURE, WAVELENGTH, VOXEL, GAUSSIAN)
                .filter(key -> !sized || !key.equals(VOXEL));
    }

    private static double micrometers(Axis axis) {
        return axis.spacing() * MICROMETERS.getOrDefault(axis.unit().toLowerCase(Locale.ROOT), Double.NaN);
    }

    private Stream<String> given(Parameter<?>... parameters) {
        return Stream.of(parameters)
                .filter(parameter -> arguments.find(parameter).isPresent())
                .map(Parameter::name);
    }

    private static Optional<List<NumericArray>> arrays(Object value) {
        List<?> each = value instanceof List<?> list
                        && !list.isEmpty()
                        && list.stream().allMatch(NumericArray.class::isInstance)
                ? list
                : List.of(value);
        try {
            return Optional.of(each.stream().map(ONE::read).toList());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private static Parameter<double[]> lengths(String name, String help) {
        return Parameter.numbers(name, help)
                .where("above 0", all -> Arrays.stream(all).allMatch(value -> value > 0));
    }

    private static Parameter<double[]> wavelengths(String name, String help) {
        return Parameter.numbers(name, help)
                .where(
                        "from 100 to 3000, in nanometers",
                        all -> Arrays.stream(all).allMatch(value -> value >= 100 && value <= 3000));
    }

    /** Returns whether the PSF blurs across the planes of a stack. */
    public boolean isVolume(Input image) {
        if (!measured.isEmpty()) {
            return Arrays.stream(measured.get(0).shape())
                            .filter(length -> length != 1)
                            .count()
                    > 2;
        }
        return arguments
                .find(GAUSSIAN)
                .or(() -> arguments.find(VOXEL))
                .map(widths -> widths.length > 2)
                .orElseGet(() -> arguments.find(APERTURE).isPresent()
                        && IntStream.range(0, image.axes().size())
                                .anyMatch(
                                        axis -> image.axes().get(axis).name().equals("z") && image.shape()[axis] > 1));
    }

    /** Returns the PSFs for items of this shape and with these axes; none if another operator was chosen. */
    public List<Psf> psfs(int[] shape, List<Axis> axes) {
        List<Psf> all = !measured.isEmpty()
                ? measured.stream()
                        .map(given -> mend ? Psf.mended(given) : new Psf(given.toDense(), Findings.NONE))
                        .toList()
                : arguments
                        .find(APERTURE)
                        .map(aperture -> ofOptics(aperture, shape, axes))
                        .orElseGet(() -> arguments.find(GAUSSIAN).map(widths -> gaussian(widths, shape)).stream()
                                .toList());
        return all.size() < 2 ? all : Psf.alike(all);
    }

    private static Psf gaussian(double[] widths, int[] shape) {
        if (widths.length != 1 && widths.length != shape.length) {
            throw new InputException("gaussian has " + widths.length + " widths, but the image is "
                    + NumericArray.describe(shape) + ". Give one, or one for each axis.");
        }
        double[] values = {1};
        int[] sides = new int[shape.length];
        for (int axis = 0; axis < shape.length; axis++) {
            double width = widths[axis % widths.length];
            int reach = (int) Math.min(shape[axis] - 1, Math.ceil(GAUSSIAN_REACH * width));
            sides[axis] = 2 * reach + 1;
            values = Arrays.stream(values)
                    .flatMap(outer -> IntStream.rangeClosed(-reach, reach)
                            .mapToDouble(i -> outer * StrictMath.exp(-0.5 * Math.pow(i / width, 2))))
                    .toArray();
        }
        return new Psf(new DenseArray(sides, values), Findings.NONE);
    }

    private List<Psf> ofOptics(double aperture, int[] shape, List<Axis> axes) {
        double[] emissions = arguments
                .find(WAVELENGTH)
                .orElseThrow(
                        () -> new InputException(
                                "A PSF from the optics needs the emitted light's wavelength too. Add --wavelength, in nanometers."));
        double index = arguments.getOrDerive(INDEX, () -> aperture < 1 ? 1 : OIL);
        if (aperture >= index) {
            throw new InputException(
                    "na is " + aperture + ", but must be below the refractive index, " + index + ". Check both.");
        }
        double[] voxel = arguments.getOrDerive(VOXEL, () -> voxel(axes));
        if (voxel.length != shape.length || shape.length < 2) {
            throw new InputException("voxel has " + voxel.length + " lengths, but the image is "
                    + NumericArray.describe(shape) + ". Give Z,Y,X for a stack, or Y,X for a plane.");
        }
        double[] lasers = arguments
                .find(EXCITATION)
                .orElse(Arrays.stream(emissions).map(length -> STOKES * length).toArray());
        if (lasers.length != 1 && lasers.length != emissions.length) {
            throw new InputException("excitation has " + lasers.length + " values, and wavelength " + emissions.length
                    + ". Give one, or as many.");
        }
        String kind = arguments.find(MICROSCOPE).orElse("widefield");
        OptionalDouble pinhole = kind.equals("confocal")
                ? OptionalDouble.of(arguments.find(PINHOLE).orElse(1.0))
                : OptionalDouble.empty();
        return IntStream.range(0, emissions.length)
                .mapToObj(channel -> {
                    Optics optics = new Optics(
                            aperture,
                            index,
                            emissions[channel] / 1000,
                            lasers[channel % lasers.length] / 1000,
                            pinhole);
                    double pixels = optics.radius() / Math.max(voxel[voxel.length - 1], voxel[voxel.length - 2]);
                    if (pixels < 0.1 || pixels > 100) {
                        throw new InputException(String.format(
                                Locale.ROOT,
                                "With voxels of %s micrometers, the PSF's first dark ring would have a radius of %.2g pixels. Check the units, and give --voxel in micrometers.",
                                Arrays.toString(voxel),
                                pixels));
                    }
                    return new Psf(
                                    optics.psf(voxel, shape),
                                    Findings.NONE.withDetail(
                                            "psf",
                                            String.format(
                                                    Locale.ROOT,
                                                    "Made for a %s microscope, with an index of %s and voxels of %s micrometers. Its first dark ring has a radius of %.1f pixels.",
                                                    kind,
                                                    index,
                                                    Arrays.toString(voxel),
                                                    pixels)))
                            .trimmed();
                })
                .toList();
    }

    private static double[] voxel(List<Axis> axes) {
        double[] sizes = axes.stream().mapToDouble(PsfSource::micrometers).toArray();
        if (!Arrays.stream(sizes).allMatch(size -> size > 0)) {
            throw new InputException(
                    "The file does not give the size of its voxels in a unit of length. Add --voxel Z,Y,X for a stack, or Y,X for a plane, in micrometers.");
        }
        return sizes;
    }
}
