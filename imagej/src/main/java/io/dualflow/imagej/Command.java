package io.dualflow.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.plugin.PlugIn;
import io.dualflow.core.InputException;
import io.dualflow.core.PluginException;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Optional;
import java.util.regex.Pattern;

/** Runs a modality on the current image: asks, solves, and shows the result. */
public final class Command implements PlugIn {

    static final String TITLE = "DualFlow";

    /** Messages wrap at this many letters, since ImageJ's dialog does not wrap them. */
    private static final Pattern LINE = Pattern.compile("(.{1,80})(?:\\s+|$)");

    @Override
    public void run(String name) {
        LogWindow.listen();
        ImagePlus image = IJ.getImage();
        try {
            Plugins plugins = Plugins.load();
            ModalityProvider modality = plugins.get(ModalityProvider.class, name);
            ImageInput input = ImageInput.of(image, modality.form());
            Optional<Options> options = Optional.ofNullable(Macro.getOptions())
                    .map(Options::parse)
                    .or(() -> new Dialogs(modality, input).ask());
            if (options.isPresent()) {
                options.get().record();
                Solve solve = new Solve(
                        plugins,
                        options.get().choice(modality),
                        input.with(options.get().parts(modality)));
                solve.watch().ifPresent(solution -> Images.of(solution, image).show());
            }
        } catch (InputException | PluginException e) {
            refuse(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            refuse("This needs more than the " + (IJ.maxMemory() >> 20)
                    + " MB that ImageJ has. Raise that under Edit > Options > Memory & Threads, or crop the image.");
        }
    }

    /** A message names options as the command line does, and here they are fields and macro keys. */
    static String reworded(String message) {
        return message.replaceAll("--no-([a-z-]*[a-z])", "$1=false")
                .replaceAll("--(set )?(?=[a-z])", "")
                .replaceAll("JAVA_OPTS=-Xmx(\\d+)g", "$1 GB under Edit > Options > Memory & Threads");
    }

    static String wrapped(String text) {
        return LINE.matcher(text).replaceAll("$1\n").strip();
    }

    private static void refuse(String message) {
        IJ.error(TITLE, wrapped(reworded(message)));
    }
}
