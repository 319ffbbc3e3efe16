package io.dualflow.app.cli;

import com.google.inject.Injector;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.nio.file.Files;
import java.nio.file.Path;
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
            description = "Ends in .npy, .csv, .tif, .h5, .mat or .mtx.")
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
        NumericArray array =
                text.applyTo(injector.getInstance(Formats.class)).read(ArrayLocation.parse(in, Path.of("")));
        Formats.write(out, array);
        System.out.println("Wrote " + NumericArray.describe(array.shape()) + " to " + out);
        return 0;
    }
}
