package io.dualflow.app.cli;

import io.dualflow.app.problem.Problem;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dualflow deblur}. */
@Command(description = "Undoes a known blur.")
final class DeblurCommand extends ProblemCommand {
    @CommandLine.Parameters(paramLabel = "IMAGE", description = "A curve, an image, a volume or a folder of images.")
    private String image = "";

    @Option(
            names = "--psf",
            required = true,
            paramLabel = "FILE",
            description = "The point spread function, on any scale.")
    private String psf = "";

    @Override
    Problem compose() {
        Problem problem = problemFor("image", image);
        problem.set("operator", "psf", psf, "--psf");
        return problem;
    }
}
