package io.dualflow.app.source;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.ProblemTable;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Settings;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import io.dualflow.formats.Inputs;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Opens a problem's file for its modality, and holds it open while the study reads from it. */
public final class Source implements AutoCloseable {
    private static final String PLAIN = "array";
    private static final Parameter<String> KIND = Parameter.text(
                    "kind", "What the file holds, which says how it is prepared.")
            .withDefault(PLAIN);
    private static final Parameter<String> FILE = Parameter.text("file", "The data, as FILE or FILE#NAME.");
    private static final Parameter<Double> CHECKPOINT_SECONDS = Parameter.positive(
                    "checkpoint-seconds", "The time between checkpoints.")
            .withDefault(30.0);

    private final double checkpointSeconds;
    private final Study study;
    private final Inputs inputs;
    private final boolean fits;
    private final Problem problem;
    private final Settings settings;
    private final Optional<String> selector;

    /** Sets the problem's study up. */
    public Source(Problem problem, Plugins plugins, Formats plain) {
        ProblemTable data = problem.table("data");
        if (data.isGiven() == problem.table("simulate").isGiven()) {
            throw new InputException("A problem needs either [data] with a file, or [simulate] with a truth"
                    + (data.isGiven() ? ", but this one has both." : "."));
        }
        ModalityProvider modality = data.isGiven() ? modality(data, plugins) : new Simulation();
        Formats formats = TextKeys.apply(data, plain);
        this.problem = problem;
        selector = modality.selector().map(Parameter::name);
        settings = problem.settings(plugins, formats, selector);
        checkpointSeconds =
                settings.section("flow").take(List.of(CHECKPOINT_SECONDS)).get(CHECKPOINT_SECONDS);
        inputs = new Inputs(formats);
        try {
            Input input = Input.of(DenseArray.of());
            if (data.isGiven()) {
                settings.data()
                        .take(Stream.concat(Stream.of(KIND, FILE), TextKeys.ALL.stream())
                                .toList());
                input = data.at(FILE.name(), () -> inputs.open(modality.form(), data.location(FILE.name())));
            }
            fits = data.isGiven() && isFits(formats, data.location(FILE.name()));
            study = Study.of(modality, input, settings);

        } catch (RuntimeException e) {
            inputs.close();
            throw e;
        }
    }

    /** A folder of arrays has no one format. */
    private static boolean isFits(Formats formats, ArrayLocation location) {
        return Files.isRegularFile(location.file())
                && formats.formatOf(location.file()).equals("fits");
    }

    private static ModalityProvider modality(ProblemTable data, Plugins plugins) {
        String kind = data.peek(KIND).orElse(PLAIN);
        List<ModalityProvider> all = plugins.all(ModalityProvider.class);
        List<String> names = all.stream()
                .filter(modality ->
                        modality.kind().equals(kind) || modality.name().equals(kind))
                .map(ModalityProvider::name)
                .distinct()
                .toList();
        return data.at(KIND.name(), () -> {
            if (names.isEmpty()) {
                throw new InputException("There is no modality '" + kind + "'. kind must be one of "
                        + all.stream().map(ModalityProvider::kind).collect(Collectors.joining(", "))
                        + ". For another, add its jar with --plugins.");
            }
            if (names.size() > 1) {
                throw new InputException("The kind '" + kind + "' is claimed by the modalities "
                        + String.join(" and ", names) + ". Remove one, or rename it.");
            }
            return plugins.get(ModalityProvider.class, names.get(0));
        });
    }

    /**
     * Makes the problem the record of its run: with all that the study has settled, or else marked as still choosing.
     */
    public void record() {
        if (study.isChoosing()) {
            problem.leaveOpen(settings, selector);
        } else {
            problem.fillIn(settings, selector);
        }
    }

    /** Returns the study. */
    public Study study() {
        return study;
    }

    /** Returns whether the data came as FITS, which is then what their user reads. */
    public boolean isFits() {
        return fits;
    }

    /** Returns the time between checkpoints. */
    public double checkpointSeconds() {
        return checkpointSeconds;
    }

    @Override
    public void close() {
        inputs.close();
    }
}
