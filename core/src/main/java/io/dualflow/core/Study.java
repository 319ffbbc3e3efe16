package io.dualflow.core;

import io.dualflow.core.Section.Origin;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A modality's problem, set up for one input: what the command of that name solves. Many threads can solve its items at
 * once. The reference item settles the flow and β for all, so that a volume has no seams.
 *
 * <pre>{@code
 * Study study = Study.of(Choice.of("ct").with("angles", "0..<180"), Input.of(counts));
 * DenseArray image = study.solve(0).solution();
 * }</pre>
 */
public final class Study {
    private static final Logger LOG = LoggerFactory.getLogger(Study.class);

    private final Preparation preparation;
    private final Measurement measurement;
    private final List<String> items;
    private final int reference;
    private final Findings shared;
    private final Operator operator;
    private final Space space;
    private final Data referenceData;
    private final Recipe recipe;
    private final Map<String, List<Result.Score>> candidates;
    private final Groundwork groundwork = new Groundwork();
    private final Optional<Double> unheededBound;

    /** The run that settled the defaults, until the reference item is solved with it. */
    private final AtomicReference<Optional<Run>> unused;

    /**
     * Sets up what a modality's command would.
     *
     * @param modality its name, with values named as its flags are, or as {@code --set} takes them: {@code "angles"},
     *     {@code "corrections"}, {@code "regularizer.type"}
     * @throws InputException if the values or the input cannot be used
     */
    public static Study of(Choice modality, Input input) {
        return of(Plugins.load(), modality, input);
    }

    /** Does the same, with names looked up among these plugins. */
    public static Study of(Plugins plugins, Choice modality, Input input) {
        ModalityProvider provider = plugins.get(ModalityProvider.class, modality.name());
        Settings settings = Settings.of(plugins);
        modality.values().forEach((key, value) -> {
            int dot = key.lastIndexOf('.');
            boolean ofOperator = provider.operatorParameters().stream()
                    .anyMatch(known -> known.name().equals(key));
            String table = dot > 0 ? key.substring(0, dot) : ofOperator ? "operator" : "data";
            settings.section(table).set(key.substring(dot + 1), value);
        });
        return of(provider, input, settings);
    }

    /** Sets a study up from settings of your own, and fills them in. */
    public static Study of(ModalityProvider modality, Input input, Settings settings) {
        return new Study(modality, input, settings);
    }

    private Study(ModalityProvider modality, Input input, Settings settings) {
        preparation = new Preparation(settings, modality.corrections());
        Arguments arguments = settings.data().arguments(modality.parameters());
        measurement = modality.create(arguments, input, settings);
        items = List.copyOf(measurement.items());
        reference = measurement.reference();
        if (reference < 0 || reference >= items.size()) {
            throw new PluginException("The modality " + modality.name() + " has " + items.size()
                    + " items, but names item " + reference + " as their reference.");
        }
        Data corrected = corrected(reference);
        Findings posed = measurement.pose(settings, item -> item == reference ? corrected : corrected(item));
        settings.data().note(arguments.values(), Origin.DERIVED);

        Data reduced = measurement.reduce(corrected);
        operator = settings.makeOperator(Optional.of(reduced.shape()));
        space = operator.crop().map(Operator::range).orElse(operator.domain());
        referenceData = complete(reduced, reference);

        Defaults defaults = Defaults.of(operator, settings, Defaults.Own.NONE, Limits.of(settings.section("flow")));
        Contest contest = Contest.hold(defaults, settings, referenceData, groundwork);
        contest.winner().ifPresent(settings.regularizer()::suggest);
        shared = posed.and(contest.findings());
        candidates = contest.scores();
        Recipe first = defaults.settle(settings, referenceData);
        settings.sections().forEach(Section::requireUsed);
        unheededBound = settings.regularizer().unheeded(Bounds.LOWER);
        Run run = contest.run().orElseGet(() -> first.start(groundwork, referenceData, Map.of()));
        run.won(defaults.limits(), contest.rivals());
        unused = new AtomicReference<>(Optional.of(run));
        recipe = first.with(Objects.requireNonNull(run.settings().get("regularizer")));
        note(run, settings);
    }

    /** In a batch the step and the noise level are each item's own, so only the regularizer is settled for all. */
    private void note(Run run, Settings settings) {
        run.settings().forEach((table, choice) -> {
            if (items.size() == 1 || table.equals("regularizer")) {
                settings.section(table).note(choice.values(), Origin.DERIVED);
            }
        });
        if (items.size() == 1 && !referenceData.hasLevel()) {
            settings.data().note(Map.of("noise", run.noise()), Origin.DERIVED);
        }
        if (LOG.isDebugEnabled()) {
            settings.sections().forEach(section -> section.reasons().forEach(LOG::debug));
        }
    }

    private Data corrected(int item) {
        return preparation.correct(measurement.read(item));
    }

    private Data complete(Data reduced, int item) {
        if (!operator.range().holds(reduced.shape())) {
            throw new InputException(
                    "The data are " + NumericArray.describe(reduced.shape()) + ", but the operator gives "
                            + operator.range() + ". Leave its sizes out, to have them taken from the data.");
        }
        return preparation.withTruth(reduced, space, item, items.size());
    }

    /** Returns the name of each item. */
    public List<String> items() {
        return items;
    }

    /** Returns the item that settled what all share. */
    public int reference() {
        return reference;
    }

    /** Returns how many consecutive items are the channels of one color image. */
    public int channels() {
        return measurement.channels();
    }

    /** Returns the operator. */
    public Operator operator() {
        return operator;
    }

    /** Returns the space of a result's solution, which lacks any margin of the operator's domain. */
    public Space space() {
        return space;
    }

    /** Returns the shape of all solutions together: the batch, then one solution, then its colors. */
    public int[] shape() {
        int[] colors = IntStream.of(channels()).filter(count -> count > 1).toArray();
        int[] shape = Stream.of(measurement.batch(), space.shape(), colors)
                .flatMapToInt(Arrays::stream)
                .toArray();
        if (Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b) != (long) items.size() * space.size()) {
            throw new PluginException("The modality has " + items.size() + " items, but they do not fill its batch of "
                    + NumericArray.describe(measurement.batch()) + " with " + channels() + " channels.");
        }
        return shape;
    }

    /** Returns what is known of each axis of {@link #shape}. */
    public List<Axis> axes() {
        int rank = shape().length;
        List<Axis> given = measurement.axes();
        return given.size() == rank
                ? given
                : IntStream.range(0, rank)
                        .mapToObj(axis -> Axis.named(axis == rank - 1 && channels() > 1 ? "channel" : ""))
                        .toList();
    }

    /** Returns the warnings that concern all items. Every result begins with them. */
    public List<String> warnings() {
        return shared.warnings();
    }

    /** Returns the scores of each regularizer that was tried on the reference item; none if there was no choice. */
    public Map<String, List<Result.Score>> candidates() {
        return Collections.unmodifiableMap(candidates);
    }

    /** Returns what each correction adds to one item's samples, with NaN where it leaves one out. */
    public Map<String, DenseArray> changes(int item) {
        return preparation.changes(measurement.read(item));
    }

    /** Returns, by name, what the field's usual methods make of one item, in the {@link #space} of a solution. */
    public Map<String, double[]> comparisons(int item) {
        return measurement.compare(item, space);
    }

    /** Reads one item, and returns the data that the flow fits. */
    public Data data(int item) {
        Objects.checkIndex(item, items.size());
        return item == reference ? referenceData : complete(measurement.reduce(corrected(item)), item);
    }

    /** Solves one item. The result's details and warnings include the modality's. */
    public Result solve(int item) {
        return start(data(item), Map.of()).finish();
    }

    /** Starts a run on one item's {@link #data}, or carries on from what {@link Run#save} gave for them. */
    @SuppressWarnings("ReferenceEquality")
    public Run start(Data data, Map<String, double[]> saved) {
        Optional<Run> ready = data == referenceData ? unused.getAndSet(Optional.empty()) : Optional.empty();
        return ready.filter(run -> saved.isEmpty())
                .orElseGet(() -> recipe.start(groundwork, data, saved))
                .summedUpBy(solution ->
                        shared.and(measurement.sumUp(space, solution)).and(brokenBound(solution)));
    }

    private Findings brokenBound(double[] solution) {
        return unheededBound
                .filter(bound -> Arrays.stream(solution).anyMatch(value -> value < bound))
                .map(bound -> Findings.NONE.withWarning("The solution should be at least " + bound + ", but goes below"
                        + " that, since this regularizer has no key 'lower'. Choose one that has, such as l2."))
                .orElse(Findings.NONE);
    }
}
