package io.dualflow.core;

import io.dualflow.core.Section.Origin;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the parts that the user and the modality left open, for a {@link Pipeline} and a {@link Study} alike. It only
 * offers values; {@link Section} decides whose value wins.
 *
 * @param preconditioner the operator's, unless the settings rule it out
 * @param own the parts that a program gave as objects
 */
record Defaults(Operator operator, Optional<Operator> preconditioner, Own own, Limits limits) {
    static final Parameter<Boolean> PRECONDITION = Parameter.flag("precondition", "Uses the operator's preconditioner.")
            .optional("on if there is one, no integrator is named, and it suits the regularizer and the data");

    /** A target below the true noise is never met, or met too late, so it is put this many deviations above. */
    private static final double SCATTERS = 2;

    /** The discrepancy rule's own default, which many samples do not undercut. */
    private static final double LEAST_TAU = 1.02;

    record Own(
            @Nullable Regularizer regularizer,
            @Nullable Integrator integrator,
            @Nullable StoppingRule rule) {
        static final Own NONE = new Own(null, null, null);
    }

    static Defaults of(Operator operator, Settings settings, Own own, Limits limits) {
        Optional<Boolean> asked = settings.section("flow").find(PRECONDITION);
        Optional<Operator> preconditioner =
                asked.orElse(isIntegratorOpen(own, settings)) ? operator.preconditioner() : Optional.empty();
        if (asked.orElse(false) && preconditioner.isEmpty()) {
            throw new InputException("precondition is on, but this operator offers no preconditioner. Turn it off.");
        }
        return new Defaults(operator, preconditioner, own, limits);
    }

    private static boolean isIntegratorOpen(Own own, Settings settings) {
        return own.integrator() == null && settings.integrator().type().isEmpty();
    }

    /** Reports the mistakes that show without any data. */
    void check(Settings settings) {
        regularizer(settings);
        if (!isIntegratorOpen(own, settings)) {
            integrator(settings, operator.usualIntegrator());
        }
        if (settings.stop().type().isPresent()) {
            part(own.rule(), settings, settings.stop(), StoppingRuleProvider.class);
        }
    }

    /** Settles the tables for these data. */
    Recipe settle(Settings settings, Data data) {
        Section flow = settings.section("flow");
        Recipe.Part<Regularizer> regularizer = regularizer(settings);
        boolean plain = isIntegratorOpen(own, settings)
                && !flow.find(PRECONDITION).orElse(false)
                && !suitsTheFastFlow(settings, regularizer, data);
        Optional<Operator> filter = plain ? Optional.empty() : preconditioner;
        flow.note(Map.of(PRECONDITION.name(), filter.isPresent()), Origin.OPERATOR);
        return new Recipe(
                operator,
                filter,
                settings.plugins(),
                regularizer,
                integrator(settings, usualIntegrator(settings, regularizer, data, plain)),
                rule(settings, data),
                limits);
    }

    private Recipe.Part<Regularizer> regularizer(Settings settings) {
        settings.regularizer().offer(operator.usualRegularizer(), Origin.OPERATOR);
        return part(own.regularizer(), settings, settings.regularizer(), RegularizerProvider.class);
    }

    /** The preconditioner and the usual integrator let noise in sooner, and something must take it out again. */
    private boolean suitsTheFastFlow(Settings settings, Recipe.Part<Regularizer> regularizer, Data data) {
        return regularizer instanceof Recipe.Named<?> named
                && (named.choice().name().equals(operator.usualRegularizer().name())
                        || settings.regularizer()
                                .provider(settings.plugins(), RegularizerProvider.class)
                                .removesNoise())
                && data.values().length == operator.range().size()
                && !operator.prefersPlainFlow(data.values());
    }

    /** An operator with a preconditioner is a large one, which has its own way of being fast. */
    private Choice usualIntegrator(Settings settings, Recipe.Part<Regularizer> regularizer, Data data, boolean plain) {
        Choice usual = plain ? Choice.of("rkc") : operator.usualIntegrator();
        boolean implicit = isIntegratorOpen(own, settings)
                && usual.equals(Choice.of("rkc"))
                && operator.preconditioner().isEmpty()
                && !data.roles().hasBounds()
                && regularizer
                        .make(
                                settings.plugins(),
                                RegularizerProvider.class,
                                (provider, arguments) -> provider.create(arguments, operator.domain(), () -> 1),
                                choice -> {})
                        .derivative(new double[operator.domain().size()])
                        .isPresent();
        return implicit ? Choice.of("implicit") : usual;
    }

    private Recipe.Part<Integrator> integrator(Settings settings, Choice usual) {
        settings.integrator().offer(usual, Origin.OPERATOR);
        return part(own.integrator(), settings, settings.integrator(), IntegratorProvider.class);
    }

    /** From {@code m} samples, the norm of the noise scatters by {@code 1/√(2m)} around what a σ or an estimate says. */
    private Recipe.Part<StoppingRule> rule(Settings settings, Data data) {
        settings.stop().offer(Choice.of(data.isNoiseKnown() ? "discrepancy" : "auto"), Origin.DATA);
        if (!data.isNoiseNormKnown()) {
            double tau = 1 + SCATTERS / Math.sqrt(2.0 * operator.range().size());
            settings.stop().offer("tau", Math.max(LEAST_TAU, Math.rint(100 * tau) / 100), Origin.DATA);
        }
        return part(own.rule(), settings, settings.stop(), StoppingRuleProvider.class);
    }

    private static <T> Recipe.Part<T> part(
            @Nullable T instance, Settings settings, Section section, Class<? extends Provider> kind) {
        if (instance != null) {
            return new Recipe.Given<>(instance);
        }
        Provider provider = section.provider(settings.plugins(), kind);
        return new Recipe.Named<>(
                new Choice(provider.name(), section.arguments(provider).values()));
    }
}
