package io.dualflow.core.internal.config;

import io.dualflow.core.InputException;
import io.dualflow.core.Integrator;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Regularizer;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.Study;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the parts that the user and the modality left open, for a {@link Pipeline} and a {@link Study} alike. It is
 * the one place that decides between the plain and the preconditioned flow; operators, regularizers and modalities only
 * give hints. It is also the one table of the plugins that {@code core} takes by default.
 *
 * @param preconditioner the operator's, unless the settings rule it out
 * @param own the parts that a program gave as objects
 */
public record Defaults(Operator operator, Optional<Operator> preconditioner, Own own, Limits limits) {
    public static final Parameter<Boolean> PRECONDITION = Parameter.flag(
                    "precondition", "Uses the operator's preconditioner.")
            .optional("on if there is one, no integrator is named, and it suits the regularizer and the data");

    /**
     * A target below the true noise is met too late or never, so it is put two standard deviations above the expected
     * norm.
     */
    private static final double SCATTERS = 2;

    /** The discrepancy rule's own default, which many samples do not undercut. */
    private static final double LEAST_TAU = 1.02;

    /** The parts that a program gave as objects. */
    public record Own(
            @Nullable Regularizer regularizer,
            @Nullable Integrator integrator,
            @Nullable StoppingRule rule) {
        public static final Own NONE = new Own(null, null, null);

        public Own with(@Nullable Regularizer other) {
            return new Own(other, integrator, rule);
        }
    }

    public static Defaults of(Operator operator, SettingsTables settings, Own own, Limits limits) {
        Optional<Boolean> asked = preconditionIsAskedFor(own, settings);
        Optional<Operator> preconditioner =
                asked.orElse(isIntegratorOpen(own, settings)) ? operator.preconditioner() : Optional.empty();
        if (asked.orElse(false) && preconditioner.isEmpty()) {
            throw new InputException("precondition is on, but this operator offers no preconditioner. Turn it off.");
        }
        return new Defaults(operator, preconditioner, own, limits);
    }

    /** An integrator that the user names displaces what a modality or a candidate says of the preconditioner. */
    private static Optional<Boolean> preconditionIsAskedFor(Own own, SettingsTables settings) {
        boolean named = own.integrator() != null || settings.integrator().has("type");
        return settings.flow()
                .find(PRECONDITION)
                .filter(any -> !named || settings.flow().has(PRECONDITION.name()));
    }

    private static String defaultRule(boolean noiseKnown) {
        return noiseKnown ? "discrepancy" : "auto";
    }

    /** Returns whether the rule that is named, or else the default one, says that it validates on held-out samples. */
    public static boolean validates(SettingsTables settings, boolean noiseKnown) {
        String name = settings.stop().type().orElse(defaultRule(noiseKnown));
        return settings.plugins().all(StoppingRuleProvider.class).stream()
                .anyMatch(rule -> rule.name().equals(name) && rule.validates());
    }

    private static boolean isIntegratorOpen(Own own, SettingsTables settings) {
        return own.integrator() == null && settings.integrator().type().isEmpty();
    }

    /**
     * Reports the mistakes that show without any data. Candidates take the place of the regularizer, and are checked
     * apart.
     */
    public void check(SettingsTables settings, boolean withRegularizer) {
        if (withRegularizer) {
            regularizer(settings);
        }
        if (!isIntegratorOpen(own, settings)) {
            integrator(settings, operator.usualIntegrator());
        }
        if (settings.stop().type().isPresent()) {
            part(own.rule(), settings, settings.stop(), StoppingRuleProvider.class);
        }
    }

    /** Settles the tables for these data. */
    public SolverSpec settle(SettingsTables settings, Observations data) {
        SettingsTable flow = settings.flow();
        SolverSpec.Part<Regularizer> regularizer = regularizer(settings);
        boolean plain = isIntegratorOpen(own, settings)
                && !preconditionIsAskedFor(own, settings).orElse(false)
                && !suitsTheFastFlow(settings, regularizer, data);
        Optional<Operator> filter = plain ? Optional.empty() : preconditioner;
        flow.overrule(PRECONDITION.name(), filter.isPresent(), SettingsTable.Origin.OPERATOR);
        return new SolverSpec(
                operator,
                filter,
                settings.plugins(),
                regularizer,
                integrator(settings, usualIntegrator(settings, regularizer, data, plain)),
                rule(settings, data),
                limits);
    }

    private SolverSpec.Part<Regularizer> regularizer(SettingsTables settings) {
        settings.regularizer().offer(operator.usualRegularizer(), SettingsTable.Origin.OPERATOR);
        return part(own.regularizer(), settings, settings.regularizer(), RegularizerProvider.class);
    }

    /**
     * The preconditioner and the usual integrator let noise into the solution sooner, so the regularizer must remove
     * noise.
     */
    private boolean suitsTheFastFlow(
            SettingsTables settings, SolverSpec.Part<Regularizer> regularizer, Observations data) {
        return regularizer instanceof SolverSpec.Named<?> named
                && (named.choice().name().equals(operator.usualRegularizer().name())
                        || settings.regularizer()
                                .provider(settings.plugins(), RegularizerProvider.class)
                                .removesNoise())
                && data.values().length == operator.range().size()
                && !operator.prefersPlainFlow(data.values());
    }

    /**
     * Implicit steps replace {@code rkc} where they can. An operator that offers a preconditioner is taken to be too
     * large for them.
     */
    private Choice usualIntegrator(
            SettingsTables settings, SolverSpec.Part<Regularizer> regularizer, Observations data, boolean plain) {
        Choice usual = plain ? Choice.of("rkc") : operator.usualIntegrator();
        boolean implicit = isIntegratorOpen(own, settings)
                && usual.equals(Choice.of("rkc"))
                && operator.preconditioner().isEmpty()
                && !data.annotations().hasBounds()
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

    private SolverSpec.Part<Integrator> integrator(SettingsTables settings, Choice usual) {
        settings.integrator().offer(usual, SettingsTable.Origin.OPERATOR);
        return part(own.integrator(), settings, settings.integrator(), IntegratorProvider.class);
    }

    /**
     * From {@code m} samples, the norm of the noise scatters by {@code 1/√(2m)} around what a σ or an estimate says.
     */
    private SolverSpec.Part<StoppingRule> rule(SettingsTables settings, Observations data) {
        settings.stop().offer(Choice.of(defaultRule(data.data().isNoiseKnown())), SettingsTable.Origin.DATA);
        if (!data.isNoiseNormKnown()) {
            long samples = IntStream.range(0, data.values().length)
                    .filter(i -> data.weight(i) > 0)
                    .count();
            double tau = 1 + SCATTERS / Math.sqrt(2.0 * Math.max(1, samples));
            settings.stop().offer("tau", Math.max(LEAST_TAU, Math.rint(100 * tau) / 100), SettingsTable.Origin.DATA);
        }
        return part(own.rule(), settings, settings.stop(), StoppingRuleProvider.class);
    }

    private static <T> SolverSpec.Part<T> part(
            @Nullable T instance, SettingsTables settings, SettingsTable section, Class<? extends Provider> kind) {
        if (instance != null) {
            return new SolverSpec.Given<>(instance);
        }
        Provider provider = section.provider(settings.plugins(), kind);
        return new SolverSpec.Named<>(
                new Choice(provider.name(), section.arguments(provider).values()));
    }
}
