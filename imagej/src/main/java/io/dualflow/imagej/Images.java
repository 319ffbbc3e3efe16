package io.dualflow.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import io.dualflow.core.Axis;
import io.dualflow.core.Input;

/** Turns a solution into a 32-bit image, with the calibration of the one that it came from. */
final class Images {

    private Images() {}

    static ImagePlus of(Solve.Solution solution, ImagePlus source) {
        int width = solution.length("x");
        int height = solution.length("y");
        int channels = solution.length("channel");
        int slices = solution.length("z");
        int across = solution.stride("x");
        int down = solution.stride("y");
        double[] values = solution.array().values();
        ImageStack stack = new ImageStack(width, height);
        for (int plane = 0; plane < values.length / width / height; plane++) {
            int start = plane % channels * solution.stride("channel")
                    + plane / channels % slices * solution.stride("z")
                    + plane / channels / slices * solution.stride("time");
            float[] pixels = new float[width * height];
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = (float) values[start + i / width * down + i % width * across];
            }
            stack.addSlice(null, pixels);
        }
        ImagePlus image = new ImagePlus(source.getShortTitle() + "-dualflow", stack);
        image.setDimensions(channels, slices, solution.length("time"));
        image.setOpenAsHyperStack(image.getNDimensions() > 3);
        image.setCalibration(calibration(solution, source));
        if (channels == 1) {
            image.setZ(slices / 2 + 1);
            image.resetDisplayRange();
            return image;
        }
        CompositeImage composite =
                new CompositeImage(image, source.isComposite() ? source.getCompositeMode() : CompositeImage.COMPOSITE);
        if (source.isComposite()) {
            composite.setLuts(source.getLuts());
        }
        composite.resetDisplayRanges();
        return composite;
    }

    /** A solution in the image's own frame keeps its origin and its frame interval too. */
    private static Calibration calibration(Solve.Solution solution, ImagePlus source) {
        Calibration scale =
                solution.form() == Input.Form.ARRAY ? source.getCalibration().copy() : new Calibration();
        scale.disableDensityCalibration();
        for (Axis axis : solution.axes()) {
            if (solution.form() != Input.Form.ARRAY && axis.spacing() > 0) {
                scale.setUnit(axis.unit().isEmpty() ? "unit" : axis.unit());
                switch (axis.name()) {
                    case "x" -> scale.pixelWidth = axis.spacing();
                    case "y" -> scale.pixelHeight = axis.spacing();
                    default -> scale.pixelDepth = axis.spacing();
                }
            }
        }
        return scale;
    }
}
