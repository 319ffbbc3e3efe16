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
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A modality's problem, set up for one input: what the command of that name solves. Many threads can solve its items at
 * once. The reference item settles the flow and β for all, so that a volume has no seams.
 *
 * <pre>{@code
 * Study study = Study.of(Choice.of("ct").with("angles", "0:180"), Input.of(counts));
 * DenseArray image = study.solve(0).solution();
 * }</pre>
 */
public final class Study {
    private static final Logger LOG = LoggerFactory.getLogger(Study.class);

    private final Preparation preparation;
    private final Measurement measurement;
    private final Supply supply;
    private final List<String> items;
    private final int reference;
    private final Findings shared;
    private final Operator operator;
    private final Space space;
    private final Data referenceData;
    private final Recipes recipes;
    private final Map<String, List<Result.Score>> candidates;
    private final Optional<Double> unheededBound;

    /** The run that settled the defaults, until the reference item is solved with it. */
    private final AtomicReference<Optional<Run>> unused;

    /** For each measured item, what the rehearsal on its excerpt found. */
    private final Map<Integer, Optional<Timing>> timings = new ConcurrentHashMap<>();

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
        Measurement opened = modality.create(arguments, input, settings);
        preparation.makeCorrections(settings);
        int lead = opened.reference();
        if (lead < 0 || lead >= opened.items().size()) {
            throw new PluginException("The modality " + modality.name() + " has "
                    + opened.items().size() + " items, but names item " + lead + " as their reference.");
        }
        Data corrected = preparation.correct(opened.read(lead));
        Findings posed =
                opened.pose(settings, item -> item == lead ? corrected : preparation.correct(opened.read(item)));
        measurement = opened.posed(settings);
        settings.data().note(arguments.values(), Origin.DERIVED);
        supply = new Supply(measurement, preparation, corrected);
        items = supply.names();
        reference = supply.reference();
        Data reduced = supply.data(reference);
        supply.operatorValues(reference).forEach(settings.operator()::impose);
        Limits limits = Limits.of(settings.section("flow"));
        Optional<Excerpt> excerpt = supply.excerpt(reference, reduced);
        Contest contest = Contest.hold(settings, limits, excerpt.orElse(new Excerpt(reduced, Map.of())));
        contest.winner().ifPresent(settings::suggest);
        shared = posed.and(contest.findings());
        candidates = contest.scores();
        operator = settings.makeOperator(Optional.of(reduced.shape()));
        space = operator.crop().map(Operator::range).orElse(operator.domain());
        referenceData = complete(reduced, reference);
        Recipe first =
                Defaults.of(operator, settings, Defaults.Own.NONE, limits).settle(settings, referenceData);
        settings.sections().forEach(Section::requireUsed);
        unheededBound = settings.regularizer().unheeded(Bounds.LOWER);
        Optional<Contest.Stage> known =
                contest.best().filter(any -> excerpt.isEmpty()).map(Contest.Entry::stage);
        Groundwork groundwork = known.map(Contest.Stage::ofTheOperator).orElseGet(Groundwork::new);
        Optional<Timing> timing = contest.best()
                .map(best -> Timing.of(best.run(), best.time(), contest.evaluations()))
                .or(() -> excerpt.flatMap(part -> Timing.find(
                        first.with(settings.copy()
                                .makeOperator(part.operatorValues(), part.data().shape())),
                        part.data())));
        long start = System.nanoTime();
        Run run = timing.map(Timing::regularizer)
                .map(first::with)
                .orElse(first)
                .start(
                        groundwork,
                        known.map(Contest.Stage::ofTheData).orElseGet(Groundwork::new),
                        referenceData,
                        Map.of());
        timing.ifPresent(run::follow);
        timing.ifPresent(chosen -> run.onStep(new Forecast(chosen.steps(), items.size(), System.nanoTime() - start)));
        timings.put(lead, timing);
        unused = new AtomicReference<>(
                contest.interrupted().filter(any -> excerpt.isEmpty()).or(() -> Optional.of(run)));
        recipes = new Recipes(
                settings,
                supply.operatorValues(reference),
                new Recipes.Variant(
                        first.with(Objects.requireNonNull(run.settings().get("regularizer"))), groundwork));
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

    private Data complete(Data reduced, int item) {
        // Other tiles may have data of another shape, for which their own operator is made.
        if ((tiling().isEmpty() || item == reference) && !operator.range().holds(reduced.shape())) {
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

    /** Returns how each measured item is cut up, if it is. Its tiles are then consecutive items here; {@link #join} puts them together. */
    public Optional<Tiling> tiling() {
        return supply.tiling();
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
        Space whole = tiling().map(tiles -> Space.of(tiles.shape())).orElse(space);
        int[] shape = Stream.of(measurement.batch(), whole.shape(), colors)
                .flatMapToInt(Arrays::stream)
                .toArray();
        if (Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b)
                != (long) items.size() / supply.tiles() * whole.size()) {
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

    /** Returns what each correction adds to one item's samples, with NaN where it leaves one out; nothing for a tile. */
    public Map<String, DenseArray> changes(int item) {
        return tiling().isPresent() ? Map.of() : preparation.changes(measurement.read(item));
    }

    /** Returns, by name, what the field's usual methods make of one item, in the {@link #space} of a solution. */
    public Map<String, double[]> comparisons(int item) {
        return tiling().isPresent() ? Map.of() : measurement.compare(item, space);
    }

    /** Returns the curves between which a result's solution probably lies, by name; none if the modality gives no error bars. */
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
        return item == reference ? referenceData : complete(supply.data(item), item);
    }

    /** Solves one item. The result's details and warnings include the modality's. */
    public Result solve(int item) {
        return start(item, data(item), Map.of()).finish();
    }

    /**
     * Puts the solutions of all items together, in the {@link #shape}.
     *
     * @param solutions gives each item's, as {@code item -> study.solve(item).solution().values()} does
     */
    public DenseArray join(IntFunction<double[]> solutions) {
        int[] shape = shape();
        double[] all = new double[Space.of(shape).size()];
        int count = items.size() / supply.tiles();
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
    @SuppressWarnings("ReferenceEquality")
    public Run start(int item, Data data, Map<String, double[]> saved) {
        Optional<Run> ready = data == referenceData ? unused.getAndSet(Optional.empty()) : Optional.empty();
        return ready.filter(run -> saved.isEmpty())
                .orElseGet(() -> begin(item, data, saved))
                .summedUpBy((solution, spread) -> shared.and(
                                spread.map(known -> measurement.sumUp(space, solution, known))
                                        .orElseGet(() -> measurement.sumUp(space, solution)))
                        .and(brokenBound(solution)));
    }

    private Run begin(int item, Data data, Map<String, double[]> saved) {
        Recipes.Variant own = recipes.with(supply.operatorValues(item), data.shape());
        Run run = own.recipe().start(own.groundwork(), data, saved);
        if (saved.isEmpty()) {
            timings.computeIfAbsent(
                            item / supply.tiles(),
                            measured -> supply.excerpt(item, data)
                                    .flatMap(part -> Timing.find(
                                            recipes.with(
                                                            part.operatorValues(),
                                                            part.data().shape())
                                                    .recipe(),
                                            part.data())))
                    .map(timing -> item % supply.tiles() == reference % supply.tiles() ? timing : timing.paidFor())
                    .ifPresent(run::follow);
        }
        return run;
    }

    private Findings brokenBound(double[] solution) {
        return unheededBound
                .filter(bound -> Arrays.stream(solution).anyMatch(value -> value < bound))
                .map(bound -> Findings.NONE.withWarning("The solution should be at least " + bound + ", but goes below"
                        + " that, since this regularizer has no key 'lower'. Choose one that has, such as l2."))
                .orElse(Findings.NONE);
    }
}
