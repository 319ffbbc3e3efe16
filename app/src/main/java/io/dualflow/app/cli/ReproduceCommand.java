package io.dualflow.app.cli;

import com.google.inject.Injector;
import io.dualflow.app.job.ProgressBar;
import io.dualflow.app.problem.Problem;
import io.dualflow.app.source.Source;
import io.dualflow.core.Data;
import io.dualflow.core.Decision;
import io.dualflow.core.InputException;
import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Outcome;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Run;
import io.dualflow.core.Snapshot;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.StoppingRuleProvider;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dualflow reproduce}. */
@Command(description = "Computes a table of the paper, and prints it beside the paper's figures.")
final class ReproduceCommand extends BaseCommand {
    /** RK4 costs in proportion to t, and in these tables Θ has a single valley. */
    private static final double PATIENCE = 2;

    @CommandLine.Parameters(paramLabel = "table1|table2", description = "The density, or the tomography.")
    private String name = "";

    @Option(names = "--rows", paramLabel = "N", description = "Computes only the first N rows, which are the cheapest.")
    private int rows = Integer.MAX_VALUE;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the noise.")
    private int seed = 1;

    @Option(
            names = "--unit-noise",
            paramLabel = "FILE",
            description = "Noise of norm 1, to use in place of the seeded noise.")
    private @Nullable String unitNoise;

    @Override
    int run(Injector injector) {
        PaperTable table = switch (name) {
            case "table1" -> PaperTable.DENSITY;
            case "table2" -> PaperTable.TOMOGRAPHY;
            default -> throw new InputException("There is no table '" + name + "'. Give table1 or table2.");
        };
        List<String> rules = List.of("tau = " + table.taus()[0], "tau = " + table.taus()[1], "heuristic");
        System.out.println("Each cell is t / relative error.");
        System.out.println(line(
                "noise",
                rules.stream().flatMap(rule -> Stream.of(rule, "paper")).toList()));
        boolean met = true;
        for (double[] row : Arrays.stream(table.rows()).limit(Math.max(0, rows)).toList()) {
            String[] ours =
                    row(table, row[0], injector.getInstance(Plugins.class), injector.getInstance(Formats.class));
            met &= !Arrays.asList(ours).contains("");
            List<String> cells = IntStream.range(0, ours.length)
                    .boxed()
                    .flatMap(i ->
                            Stream.of(ours[i].isEmpty() ? "not met" : ours[i], cell(row[2 * i + 1], row[2 * i + 2])))
                    .toList();
            System.out.println(line(Figures.brief(row[0]), cells));
        }
        return met ? 0 : Cli.NOT_MET;
    }

    private String[] row(PaperTable table, double noise, Plugins plugins, Formats formats) {
        Problem problem = new Problem();
        problem.setAll(table.problem());
        problem.set("simulate", table.noiseKey(), unitNoise == null ? noise : 0, "");
        problem.set("simulate", "seed", seed, "--seed");
        try (Source source = new Source(problem, plugins, formats)) {
            Operator operator = source.study().operator();
            Data data = source.study().data(0);
            double[] truth = data.truth().orElseThrow();
            if (unitNoise != null) {
                double[] y = data.values();
                double[] unit = formats.read(ArrayLocation.parse(unitNoise, Path.of("")))
                        .toDense()
                        .values();
                double level = noise
                        * (table.noiseKey().equals("noise")
                                ? 1
                                : operator.range().norm(y));
                double scale = level / operator.range().norm(unit);
                data = Data.of(IntStream.range(0, y.length)
                                .mapToDouble(i -> y[i] + scale * unit[i])
                                .toArray())
                        .withNoise(level);
            }
            return trajectory(table, operator, data, truth, plugins);
        }
    }

    /** Lets all three rules watch one run, which ends when the last of them has chosen. */
    private String[] trajectory(PaperTable table, Operator operator, Data data, double[] truth, Plugins plugins) {
        List<StoppingRule> rules = Stream.of(
                        Choice.of("discrepancy").with("tau", table.taus()[0]),
                        Choice.of("discrepancy").with("tau", table.taus()[1]),
                        Choice.of("heuristic").with("a", PaperTable.HEURISTIC_A).with("patience", PATIENCE))
                .map(choice -> {
                    StoppingRuleProvider provider = plugins.get(StoppingRuleProvider.class, choice.name());
                    return provider.create(Arguments.of(provider, choice.values()), 1 / table.step());
                })
                .toList();
        Norm norm = table.norm();
        String[] cells = {"", "", ""};
        StoppingRule all = (trajectory, state) -> {
            for (int i = 0; i < cells.length; i++) {
                Decision decision = cells[i].isEmpty()
                        ? rules.get(i).observe(trajectory, state.child("rule-" + i))
                        : Decision.proceed();
                if (decision.outcome().equals(Optional.of(Outcome.STOPPED))) {
                    Snapshot stop = decision.state().orElseThrow();
                    double[] miss = IntStream.range(0, truth.length)
                            .mapToDouble(k -> stop.solution()[k] - truth[k])
                            .toArray();
                    cells[i] = cell(
                            stop.time(),
                            operator.domain().norm(miss, norm)
                                    / operator.domain().norm(truth, norm));
                }
            }
            return Arrays.asList(cells).contains("")
                    ? Decision.proceed()
                    : Decision.stop(trajectory.now(), "Every rule has chosen.");
        };
        ProgressBar progress = progress();
        Run run = Pipeline.builder(operator)
                .plugins(plugins)
                .regularizer(table.regularizer())
                .integrator(Choice.of("rk4").with("step", table.step()))
                .stop(all)
                .build()
                .start(data);
        run.onStep(now -> progress.show(run.noise() / now.residual(), () -> "t = " + Figures.brief(now.time())))
                .finish();
        progress.clear();
        return cells;
    }

    private static String cell(double time, double error) {
        return Figures.brief(time) + " / " + String.format(Locale.ROOT, "%.4g", error);
    }

    private static String line(String first, List<String> cells) {
        return cells.stream()
                .map(cell -> String.format(Locale.ROOT, "%-21s", cell))
                .collect(Collectors.joining("", String.format(Locale.ROOT, "%-8s", first), ""))
                .stripTrailing();
    }
}
