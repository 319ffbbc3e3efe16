package io.dualflow.app.job;

import io.dualflow.app.problem.Fingerprint;
import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.Section;
import io.dualflow.app.source.DataKeys;
import io.dualflow.app.source.Source;
import io.dualflow.app.source.TextKeys;
import io.dualflow.core.Data;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Run;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import io.dualflow.formats.Formats;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A problem that has been checked and set up: its data, its operator and its pipeline, ready for any item. */
public final class Plan implements AutoCloseable {
    /** A target below the true noise is never met, or met too late, so it is put this many deviations above. */
    private static final double SCATTERS = 2;

    private static final double LEAST_TAU = 1.02;

    private final Problem problem;
    private final Source source;
    private final Operator operator;
    private final List<String> names;
    private final double checkpointSeconds;
    private final boolean usualIntegrator;
    private final Source.Item reference;
    private final Pipeline pipeline;
    private final String settings;
    private @Nullable Run referenceRun;

    /** Sets a problem up, and fills in its defaults and estimates. */
    public static Plan of(Problem problem, Plugins plugins, Formats formats) {
        Source source = Source.open(problem, formats);
        try {
            return new Plan(problem, source, plugins, TextKeys.apply(problem.section("data"), formats));
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private Plan(Problem problem, Source source, Plugins plugins, Formats formats) {
        this.problem = problem;
        this.source = source;
        Arguments flow = problem.section("flow").arguments(FlowKeys.ALL, formats);
        checkpointSeconds = flow.get(FlowKeys.CHECKPOINT_SECONDS);
        operator = operator(problem.section("operator"), source, plugins, formats);
        names = source.items(operator);
        usualIntegrator = problem.section("integrator").type().isEmpty();
        reference = source.read(source.reference(), operator);
        Pipeline first = pipeline(flow, plugins, formats);
        Run run = first.start(reference.data());
        referenceRun = run;
        record(run);
        // Every item takes the reference's β, so that a volume has no seams.
        pipeline = first.withRegularizer(Objects.requireNonNull(run.settings().get("regularizer")));
        Fingerprint fingerprint = new Fingerprint();
        problem.addTo(fingerprint);
        settings = fingerprint.value();
    }

    /** Makes the operator of a problem, and records what it derived. */
    public static Operator operator(Section section, Source source, Plugins plugins, Formats formats) {
        OperatorProvider provider = section.provider(plugins, OperatorProvider.class);
        Arguments arguments = section.arguments(provider, formats);
        Operator operator = section.at("", () -> provider.create(arguments, source.shape()));
        section.record(arguments.values());
        return operator;
    }

    private Pipeline pipeline(Arguments flow, Plugins plugins, Formats formats) {
        BiFunction<String, Class<? extends Provider>, Choice> choose = (table, kind) -> {
            Provider provider = problem.section(table).provider(plugins, kind);
            return new Choice(
                    provider.name(),
                    problem.section(table).arguments(provider, formats).values());
        };
        problem.section("regularizer").suggest(operator.usualRegularizer());
        Choice regularizer = choose.apply("regularizer", RegularizerProvider.class);
        // As a pipeline would choose, but the reference decides for every item, and the record holds the decision.
        boolean plain = usualIntegrator
                && !flow.find(FlowKeys.PRECONDITION).orElse(false)
                && (!regularizer.name().equals(operator.usualRegularizer().name())
                        || operator.prefersPlainFlow(reference.data().values()));
        problem.section("integrator").suggest(plain ? Choice.of("rkc") : operator.usualIntegrator());
        boolean noiseKnown = problem.section("simulate").isGiven()
                || DataKeys.LEVELS.stream().anyMatch(problem.section("data")::has);
        problem.section("stop").suggest("type", noiseKnown ? "discrepancy" : "auto");
        suggestTau();
        Pipeline.Builder builder = Pipeline.builder(operator)
                .plugins(plugins)
                .regularizer(regularizer)
                .integrator(choose.apply("integrator", IntegratorProvider.class))
                .stop(choose.apply("stop", StoppingRuleProvider.class))
                .precondition(flow.getOrDerive(
                        FlowKeys.PRECONDITION,
                        () -> usualIntegrator
                                && !plain
                                && operator.preconditioner().isPresent()))
                .checkAdjoint(flow.get(FlowKeys.CHECK_ADJOINT))
                .maxEvaluations(flow.get(FlowKeys.MAX_EVALUATIONS));
        flow.find(FlowKeys.MAX_SECONDS).ifPresent(builder::maxSeconds);
        problem.section("flow").record(flow.values());
        return builder.build();
    }

    /** From {@code m} samples, the norm of the noise scatters by {@code 1/√(2m)} around what a σ or an estimate says. */
    private void suggestTau() {
        Section data = problem.section("data");
        double tau = 1 + SCATTERS / Math.sqrt(2.0 * operator.range().size());
        if (data.isGiven() && !data.has("noise") && !data.has("relative-noise")) {
            problem.section("stop").suggest("tau", Math.max(LEAST_TAU, Math.rint(100 * tau) / 100));
        }
    }

    /** In a batch the step and the noise level are each item's own, so only the regularizer is settled for all. */
    private void record(Run run) {
        run.settings().forEach((table, choice) -> {
            if (!isBatch() || table.equals("regularizer")) {
                problem.section(table).record(choice.values());
            }
        });
        Section data = problem.section("data");
        if (!isBatch()
                && data.isGiven()
                && source.keepsNoise()
                && DataKeys.LEVELS.stream().noneMatch(data::has)) {
            data.record(Map.of("noise", run.noise()));
        }
    }

    Source.Item read(int index) {
        return index == source.reference() ? reference : source.read(index, operator);
    }

    /** Starts an item, from its saved state if that is not empty. */
    Run start(int index, Source.Item item, Map<String, double[]> saved) {
        if (index == source.reference()) {
            Run prepared = referenceRun;
            referenceRun = null;
            if (prepared != null && saved.isEmpty()) {
                return prepared;
            }
        }
        return pipeline.resume(item.data(), saved);
    }

    String fingerprint(Source.Item item) {
        Data data = item.data();
        int count = data.values().length;
        return new Fingerprint()
                .add(settings)
                .add(count, i -> data.values()[i])
                .add(count, data::weight)
                .value();
    }

    boolean isBatch() {
        return names.size() > 1;
    }

    Problem problem() {
        return problem;
    }

    Source source() {
        return source;
    }

    Operator operator() {
        return operator;
    }

    List<String> names() {
        return names;
    }

    double checkpointSeconds() {
        return checkpointSeconds;
    }

    boolean hasUsualIntegrator() {
        return usualIntegrator;
    }

    @Override
    public void close() {
        source.close();
    }
}
