package io.dualflow.app.cli;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.ProblemFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dualflow ct}. */
@Command(description = "Reconstructs the slices of a tomographic scan.")
final class CtCommand extends ProblemCommand {
    @CommandLine.Parameters(paramLabel = "SCAN", description = "A sinogram, a stack or a folder of projections.")
    private String scan = "";

    @Option(
            names = "--angles",
            paramLabel = "A",
            description = "In degrees: 0..180, '0..<180' or a file; the scan's own by default.")
    private @Nullable String angles;

    @Option(names = "--radians", description = "The angles are in radians.")
    private @Nullable Boolean radians;

    @Option(names = "--center", paramLabel = "C", description = "The bin of the rotation axis; found by default.")
    private @Nullable Double center;

    @Option(names = "--size", paramLabel = "N", description = "The side of the image; as the detector by default.")
    private @Nullable Integer size;

    @Option(names = "--pitch", paramLabel = "P", description = "The distance between bins; 1 by default.")
    private @Nullable Double pitch;

    @Option(names = "--pixel", paramLabel = "P", description = "The side of a pixel; the pitch at the axis by default.")
    private @Nullable Double pixel;

    @Option(names = "--every", paramLabel = "K", description = "Uses every K-th view.")
    private @Nullable Integer every;

    @Option(names = "--slices", paramLabel = "I|I..J", description = "The slices, from 0; all by default.")
    private @Nullable String slices;

    @Option(names = "--source-origin", paramLabel = "D", description = "For a fan: from the source to the axis.")
    private @Nullable Double sourceOrigin;

    @Option(names = "--source-detector", paramLabel = "D", description = "For a fan: from the source to the detector.")
    private @Nullable Double sourceDetector;

    @Option(names = "--transpose", description = "The views run along the columns.")
    private @Nullable Boolean transpose;

    @Option(
            names = "--logged",
            negatable = true,
            description = "Whether the logarithm has been taken; told from the data by default.")
    private @Nullable Boolean logged;

    @Override
    Problem compose() {
        Problem problem = problemFor("scan", scan);
        problem.set("data", "every", every, "--every");
        problem.set("data", "slices", slices, "--slices");
        problem.set("data", "transpose", transpose, "--transpose");
        problem.set("data", "logged", logged, "--logged");
        problem.set("data", "radians", radians, "--radians");
        problem.set("operator", "angles", angles == null ? null : ProblemFile.value(angles), "--angles");
        problem.set("operator", "center", center, "--center");
        problem.set("operator", "size", size, "--size");
        problem.set("operator", "pitch", pitch, "--pitch");
        problem.set("operator", "pixel", pixel, "--pixel");
        problem.set("operator", "source-origin", sourceOrigin, "--source-origin");
        problem.set("operator", "source-detector", sourceDetector, "--source-detector");
        return problem;
    }
}
