package io.dualflow.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.macro.MacroRunner;
import ij.plugin.frame.Recorder;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.Container;
import java.awt.Robot;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Plays a user of ImageJ's own windows, in a JVM that has nothing of DualFlow but the jar in its plugins folder. */
public final class Driver {

    private Driver() {}

    /** Takes the folder for screenshots. */
    public static void main(String[] arguments) throws Exception {
        Thread.currentThread().setUncaughtExceptionHandler((thread, cause) -> {
            System.out.println(cause + " " + IJ.getLog());
            Stream.of(Window.getWindows()).filter(Window::isShowing).forEach(System.out::println);
            Thread.getAllStackTraces()
                    .forEach((other, frames) -> System.out.println(other + " " + Arrays.toString(frames)));
            System.exit(1);
        });
        Path shots = Files.createDirectories(Path.of(arguments[0]));
        ImageJ imageJ = new ImageJ();
        Recorder recorder = new Recorder();
        IJ.open("psf.tif");
        IJ.open("scan.tif");
        new MacroRunner("run('Reconstruct Scan', 'angles=0:180 centre=9'); print('It went on.');");

        accept(dialog("Macro Error"), shots.resolve("error.png"));
        await(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().contains("Macro")));

        IJ.redirectErrorMessages();
        IJ.doCommand("Reconstruct Scan");
        accept(dialog("scan.tif"), shots.resolve("scan.png"));
        await(() -> String.valueOf(IJ.getLog()).contains("holds no angles")
                && recorder.getText().contains("Reconstruct"));

        IJ.doCommand("Reconstruct Scan");
        GenericDialog dialog = dialog("scan.tif");
        ((TextField) field(dialog, "angles")).setText("0:180");
        ((Checkbox) dialog.getCheckboxes().get(0)).setState(true);
        accept(dialog, shots.resolve("scan.png"));
        accept(dialog("more options"), shots.resolve("scan-more.png"));
        await(() -> WindowManager.getImage("scan-dualflow") != null
                && recorder.getText().contains("angles="));

        IJ.open("large.tif");
        // The window of the last result may be activated late, and would then be the one to deconvolve.
        Thread.sleep(400);
        IJ.selectWindow("large.tif");
        IJ.doCommand("Deconvolve");
        dialog = dialog("large.tif");
        ((java.awt.Choice) field(dialog, "psf")).select("psf.tif");
        ((Checkbox) dialog.getCheckboxes().get(0)).setState(true);
        accept(dialog, shots.resolve("deconvolve.png"));
        accept(dialog("more options"), shots.resolve("deconvolve-more.png"));
        // Once the solver has taken some steps, there is a state to return.
        await(() -> Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getMethodName().equals("advance")));
        Thread.sleep(300);
        shoot(imageJ, shots.resolve("progress.png"));
        imageJ.keyPressed(
                new KeyEvent(imageJ, KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, KeyEvent.CHAR_UNDEFINED));
        await(() -> WindowManager.getImage("large-dualflow") != null
                && recorder.getText().contains("Deconvolve"));
        System.out.println(recorder.getText() + IJ.getLog());
        IJ.saveAsTiff(WindowManager.getImage("large-dualflow"), "stopped.tif");

        System.exit(0);
    }

    private static Optional<GenericDialog> find(String title) {
        return Stream.of(Window.getWindows())
                .filter(window -> window instanceof GenericDialog dialog
                        && dialog.isShowing()
                        && dialog.getTitle().endsWith(title))
                .map(GenericDialog.class::cast)
                .findAny();
    }

    private static GenericDialog dialog(String title) throws InterruptedException {
        await(() -> find(title).isPresent());
        return find(title).orElseThrow();
    }

    private static Component field(GenericDialog dialog, String name) {
        return Stream.of(dialog.getComponents())
                .filter(Container.class::isInstance)
                .flatMap(panel -> Stream.of(((Container) panel).getComponents()))
                .filter(field -> name.equals(field.getName()))
                .findAny()
                .orElseThrow();
    }

    private static void accept(GenericDialog dialog, Path shot) throws Exception {
        shoot(dialog, shot);
        dialog.actionPerformed(new ActionEvent(dialog.getButtons()[0], ActionEvent.ACTION_PERFORMED, "OK"));
    }

    private static void shoot(Window window, Path shot) throws Exception {
        window.toFront();
        Thread.sleep(400);
        ImageIO.write(new Robot().createScreenCapture(window.getBounds()), "png", shot.toFile());
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            if (tries == 3000) {
                throw new IllegalStateException("It never came.");
            }
            Thread.sleep(20);
        }
    }
}
