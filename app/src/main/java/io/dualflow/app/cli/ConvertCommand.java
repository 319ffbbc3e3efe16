package io.dualflow.app.cli;

import com.google.inject.Injector;
import io.dualflow.core.Axis;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code dualflow convert}. */
@Command(description = "Writes an array in another format.")
final class ConvertCommand extends BaseCommand {
    @CommandLine.Parameters(index = "0", paramLabel = "IN", description = "A file, or FILE#NAME.")
    private String in = "";

    @CommandLine.Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "Ends in .npy, .csv, .tif, .fits, .h5, .mat or .mtx.")
    private Path out = Path.of("");

    @Option(names = "--force", description = "Replaces OUT if it exists.")
    private boolean force;

    @Mixin
    private TextOptions text = new TextOptions();

    @Override
    int run(Injector injector) {
        if (!force && Files.exists(out)) {
            throw new InputException(out + " exists. Add --force to replace it.");
        }
        ArrayLocation location = ArrayLocation.parse(in, Path.of(""));
        NumericArray array;
        List<Axis> axes;
        try (ArrayFile file = text.applyTo(injector.getInstance(Formats.class)).open(location.file())) {
            array = file.read(location.name());
            axes = file.axes(location.name());
        } catch (IOException e) {
            throw new InputException(location + " cannot be read: " + e.getMessage(), e);
        }
        Formats.write(out, array, axes);
        System.out.println("Wrote " + NumericArray.describe(array.shape()) + " to " + out);
        return 0;
    }
}
