package io.dualflow.core;

import io.dualflow.core.internal.batch.BatchLoop;
import io.dualflow.core.internal.batch.ItemSource;
import io.dualflow.core.internal.batch.StudySolver;
import io.dualflow.core.internal.config.Candidates;
import io.dualflow.core.internal.config.SettingsTable;
import io.dualflow.core.internal.validation.Plan;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Plugins;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A modality's problem, set up for one input: what the command of that name solves. Many threads can solve its items at
 * once. The reference item settles the regularizer, the flow and β for all, so that a volume has no seams.
 *
 * <p>Setting a study up tries no candidates. They are tried within the reference item's {@link Run}, which reports
 * progress and can be cancelled, or else as soon as anything needs the winner.
 *
 * <pre>{@code
 * Study study = Study.of(Choice.of("ct").with("angles", "0:180"), Input.of(counts));
 * DenseArray image = study.solve(0).solution();
 * }</pre>
 */
public final class Study {
    private final Preprocessing preprocessing;
    private final Measurement measurement;
    private final Findings posed;
    private final ItemSource source;
    private final List<String> items;
    private final StudySolver solver;
    private final Space space;

    /**
     * Sets up what a modality's command would.
     *
     * @param modality its name, with values named as its flags are, or as {@code --set} takes them: {@code "angles"},
     *     {@code "corrections"}, {@code "candidates"}, {@code "regularizer.type"}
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
            boolean ofData = provider.parameters().stream()
                    .anyMatch(known -> known.name().equals(key));
            String table = dot > 0
                    ? key.substring(0, dot)
                    : key.equals(Candidates.KEY.name()) && !ofData ? "regularizer" : ofOperator ? "operator" : "data";
            settings.section(table).set(key.substring(dot + 1), value);
        });
        return of(provider, input, settings);
    }

    /** Sets a study up from settings of your own, and fills them in. */
    public static Study of(ModalityProvider modality, Input input, Settings settings) {
        return new Study(modality, input, settings);
    }

    private Study(ModalityProvider modality, Input input, Settings settings) {
        preprocessing = new Preprocessing(settings, modality.corrections());
        Arguments arguments = settings.data().arguments(modality.parameters());
        Measurement opened = modality.create(arguments, input, settings);
        preprocessing.makeCorrections(settings);
        int lead = opened.reference();
        if (lead < 0 || lead >= opened.items().size()) {
            throw new PluginException("The modality " + modality.name() + " has "
                    + opened.items().size() + " items, but names item " + lead + " as their reference.");
        }
        Data corrected = preprocessing.correct(opened.read(lead));
        posed = opened.pose(settings, item -> item == lead ? corrected : preprocessing.correct(opened.read(item)));
        measurement = opened.posed(settings);
        settings.tables().data().note(arguments.values(), SettingsTable.Origin.DERIVED);
        source = new ItemSource(measurement, preprocessing::correct, Data::withNoisePerSample, corrected);
        items = source.names();
        solver = new StudySolver(
                settings.tables(),
                source,
                (reduced, operator) -> complete(reduced, source.reference(), operator),
                Data::observations,
                Run.FRONTS,
                new RunState().tree());
        space = shown(solver.firstOperator());
        settings.beforeFilledIn(solver::settle);
    }

    private static Space shown(Operator operator) {
        return operator.crop().map(Operator::range).orElse(operator.domain());
    }

    private Data complete(Data reduced, int item, Operator operator) {
        // Other tiles may have data of another shape, for which their own operator is made.
        if ((tiling().isEmpty() || item == source.reference())
                && !operator.range().holds(reduced.shape())) {
            throw new InputException(
                    "The data are " + NumericArray.describe(reduced.shape()) + ", but the operator gives "
                            + operator.range() + ". Leave its sizes out, to have them taken from the data.");
        }
        return preprocessing.withTruth(reduced, shown(operator), item, items.size());
    }

    /** Returns the name of each item. */
    public List<String> items() {
        return items;
    }

    /** Returns the item that settled what all share. */
    public int reference() {
        return source.reference();
    }

    /** Returns how many consecutive items are the channels of one color image. */
    public int channels() {
        return measurement.channels();
    }

    /**
     * Returns how each measured item is cut up, if it is. Its tiles are then consecutive items here; {@link #join} puts
     * them together.
     */
    public Optional<Tiling> tiling() {
        return source.tiling();
    }

    /**
     * Returns whether the regularizer has yet to be chosen. It stays so after a solve that ended among the candidates.
     */
    public boolean isChoosing() {
        return solver.isChoosing();
    }

    /** Returns the operator. If that depends on a choice that has yet to be made, the choice is made now. */
    public Operator operator() {
        return solver.operator();
    }

    /** Returns the space of a result's solution, which lacks any margin of the operator's domain. */
    public Space space() {
        return space;
    }

    /** Returns the shape of all solutions together: the batch, then one solution, then its colors. */
    public int[] shape() {
        int[] colors = IntStream.of(channels()).filter(count -> count > 1).toArray();
        Space whole = tiling().map(tiles -> Space.of(tiles.shape())).orElse(space);
        int[] shape = Stream.of(measurement.batch(), whole.shape(), colors)
                .flatMapToInt(Arrays::stream)
                .toArray();
        if (Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b)
                != (long) items.size() / source.tiles() * whole.size()) {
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
        return posed.warnings();
    }

    /**
     * Returns the scores of each regularizer that was tried on the reference item; none if there is no choice. A choice
     * that has yet to be made is made now.
     */
    public Map<String, List<Result.Score>> candidates() {
        return solver.scores();
    }

    /**
     * Returns what each correction adds to one item's samples, with NaN where it leaves one out; nothing for a tile.
     */
    public Map<String, DenseArray> changes(int item) {
        return tiling().isPresent() ? Map.of() : preprocessing.changes(measurement.read(item));
    }

    /** Returns, by name, what the field's usual methods make of one item, in the {@link #space} of a solution. */
    public Map<String, double[]> comparisons(int item) {
        return tiling().isPresent() ? Map.of() : measurement.compare(item, space);
    }

    /**
     * Returns the curves between which a result's solution probably lies, by name; none if the modality gives no error
     * bars.
     */
    public Map<String, double[]> band(Result result) {
        return result.spread()
                .map(spread -> measurement.band(result.solution().values(), spread))
                .orElse(Map.of());
    }

    /** Returns the details that make a map over the items. */
    public List<String> maps() {
        return measurement.maps();
    }

    /** Reads one item, and returns the data that the flow fits. */
    public Data data(int item) {
        Objects.checkIndex(item, items.size());
        return item == reference() ? solver.referenceData() : complete(source.data(item), item, solver.firstOperator());
    }

    /** Solves one item. The result's details and warnings include the modality's. */
    public Result solve(int item) {
        return start(item, data(item), Map.of()).finish();
    }

    /** Solves all items, as the command line does; see {@link #solveAll(List, BatchListener)}. */
    public void solveAll(BatchListener listener) {
        solveAll(IntStream.range(0, items.size()).boxed().toList(), listener);
    }

    /**
     * Solves some items: the reference item first, and then the others on as many threads as the cores and the heap
     * allow. It returns when all have ended. If the reference item ends while the study
     * {@linkplain #isChoosing is choosing}, no other item is started.
     */
    public void solveAll(List<Integer> some, BatchListener listener) {
        new BatchLoop(this, listener).solve(some, solver.bytesForOneRun());
    }

    /**
     * Puts the solutions of all items together, in the {@link #shape}.
     *
     * @param solutions gives each item's, as {@code item -> study.solve(item).solution().values()} does
     */
    public DenseArray join(IntFunction<double[]> solutions) {
        int[] shape = shape();
        double[] all = new double[Space.of(shape).size()];
        int count = items.size() / source.tiles();
        for (int index = 0; index < count; index++) {
            double[] one = joinTiles(index, solutions);
            int start = index / channels() * channels() * one.length + index % channels();
            for (int i = 0; i < one.length; i++) {
                all[start + i * channels()] = one[i];
            }
        }
        return new DenseArray(shape, all);
    }

    /** Returns the solution of one measured item, from those of its tiles if it has any. */
    public double[] joinTiles(int measured, IntFunction<double[]> solutions) {
        if (tiling().isEmpty()) {
            return solutions.apply(measured);
        }
        Tiling tiles = tiling().get();
        double[] joined = new double[Space.of(tiles.shape()).size()];
        for (int tile = 0; tile < tiles.count(); tile++) {
            tiles.add(tile, solutions.apply(measured * tiles.count() + tile), joined);
        }
        return joined;
    }

    /** Starts a run on one item's {@link #data}, or carries on from what {@link Run#save} gave for them. */
    public Run start(int item, Data data, Map<String, double[]> saved) {
        Plan.Summary summary =
                (solution, spread) -> posed.and(spread.map(known -> measurement.sumUp(space, solution, known))
                        .orElseGet(() -> measurement.sumUp(space, solution)));
        return new Run(solver.start(item, data, RunState.restore(saved).tree(), summary));
    }
}
