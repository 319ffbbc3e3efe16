package io.dualflow.testkit.check;

import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.PluginException;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import io.dualflow.formats.ArrayReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lists the checks of a plugin. They are seeded, so they give the same verdict every time. */
public final class Checks {
    private static final String NAME = "[a-z0-9]+(-[a-z0-9]+)*";

    private Checks() {}

    /**
     * Returns the checks of a provider.
     *
     * @param dataShapes the shapes of data to try an operator or a correction on, or of solutions for a regularizer; if there are none, some are tried
     * @throws InputException if the provider refuses these values
     */
    public static List<Check> of(Provider provider, Map<String, Object> values, List<int[]> dataShapes) {
        // A provider records what it derives in its arguments, so each use gets new ones.
        Supplier<Arguments> arguments = () -> Arguments.of(provider, values);
        List<Check> checks = new ArrayList<>();
        Arguments given = arguments.get();
        checks.add(new Check("the declaration is sound", () -> declaration(provider)));
        try {
            provider.parameters().forEach(given::find);
        } catch (InputException e) {
            return List.of(Check.failing(
                    "the defaults are allowed", "A default is outside its own range: " + e.getMessage(), e));
        }
        if (provider instanceof OperatorProvider operators) {
            checks.addAll(OperatorChecks.of(operators, arguments, dataShapes));
        } else if (provider instanceof RegularizerProvider regularizers) {
            checks.addAll(RegularizerChecks.of(regularizers, arguments, dataShapes));
        } else if (provider instanceof IntegratorProvider integrators) {
            checks.addAll(new IntegratorChecks(lipschitz -> integrators.create(arguments.get(), lipschitz)).all());
        } else if (provider instanceof StoppingRuleProvider rules) {
            checks.addAll(new RuleChecks(lipschitz -> rules.create(arguments.get(), lipschitz)).all());
        } else if (provider instanceof CorrectionProvider corrections) {
            checks.addAll(CorrectionChecks.of(corrections, arguments, dataShapes));
        }
        return checks;
    }

    /** Returns the checks of a modality, on these inputs or else made-up ones, with the plugins that it may suggest. */
    public static List<Check> of(
            ModalityProvider provider, Map<String, Object> values, List<Input> inputs, Plugins plugins) {
        Check declared = new Check("the declaration is sound", () -> {
            declaration(provider);
            ModalityChecks.flags(provider);
        });
        return Stream.concat(Stream.of(declared), ModalityChecks.of(provider, values, inputs, plugins).stream())
                .toList();
    }

    /** Returns the checks of a reader, with these files in its format. */
    public static List<Check> of(ArrayReader reader, List<Path> samples) {
        return new ReaderChecks(reader).all(samples);
    }

    private static void declaration(Provider provider) {
        Check.require(
                provider.name().matches(NAME),
                "name() is '%s'. Use lower-case words joined by hyphens.",
                provider.name());
        Check.require(!provider.description().isBlank(), "description() is empty. Say in one line what it is.");
        Set<String> taken = new HashSet<>(Set.of("type"));
        for (Parameter<?> parameter : provider.parameters()) {
            Check.require(
                    parameter.name().matches("[\\w-]+") && taken.add(parameter.name()),
                    "A problem file cannot set the parameter '%s'. Give each its own name, of letters, digits and"
                            + " hyphens, other than 'type'.",
                    parameter.name());
        }
    }

    /** A provider may refuse a sample with an {@code InputException}, which is reported, but not all of them. */
    static <S> List<Check> forEach(List<S> samples, Function<S, String> label, Function<S, List<Check>> checks) {
        List<Check> all = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        for (S sample : samples) {
            try {
                checks.apply(sample).forEach(check -> all.add(check.on(label.apply(sample))));
            } catch (InputException e) {
                refusals.add(label.apply(sample) + ": " + e.getMessage());
                all.add(Check.skipped(label.apply(sample), String.valueOf(e.getMessage())));
            } catch (PluginException e) {
                all.add(Check.failing("it is made or refused", String.valueOf(e.getMessage()), e)
                        .on(label.apply(sample)));
            } catch (RuntimeException e) {
                String message = "create() threw " + e + ". Refuse what it cannot handle with an InputException.";
                all.add(Check.failing("it is made or refused", message, e).on(label.apply(sample)));
            }
        }
        if (refusals.size() == samples.size()) {
            throw new InputException(
                    "It refused every sample, so nothing was tried.\n  " + String.join("\n  ", refusals));
        }
        return all;
    }
}
