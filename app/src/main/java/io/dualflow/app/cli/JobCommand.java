package io.dualflow.app.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.inject.Injector;
import io.dualflow.app.job.Job;
import io.dualflow.core.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** A command that runs a job, and prints how it ended. */
abstract class JobCommand extends BaseCommand {
    @Option(names = "--set", paramLabel = "TABLE.KEY=VALUE", description = "Sets a key of the problem; repeatable.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--master", paramLabel = "URL", description = "Runs a batch on Spark, such as local[2].")
    private @Nullable String master;

    abstract Job.Done run(Job job, Job.RunOptions options, List<String> changes);

    @Override
    final int run(Injector injector) {
        Job.RunOptions options = new Job.RunOptions(Optional.ofNullable(master), pluginPaths(), progress());
        Job.Done done = run(injector.getInstance(Job.class), options, assignments);
        JsonObject result = done.result();
        String outcome = result.get("outcome").getAsString();
        for (JsonElement warning : result.getAsJsonArray("warnings")) {
            LoggerFactory.getLogger(JobCommand.class).warn("{}", warning.getAsString());
        }
        System.out.println(outcome + ": " + result.get("reason").getAsString());
        for (String key : List.of("reference", "rule", "t", "residual", "noise", "relativeError", "evaluations")) {
            print(key, result.get(key));
        }
        result.getAsJsonObject("details").entrySet().forEach(detail -> print(detail.getKey(), detail.getValue()));
        System.out.println("See " + done.folder().resolve("report.html"));
        if (result.get("resumable").getAsBoolean()) {
            System.out.println("To go on: dualflow resume " + done.folder()
                    + (outcome.equals(Outcome.BUDGET_EXHAUSTED.toString())
                            ? " --set flow.max-evaluations=N (or flow.max-seconds=S)"
                            : ""));
        }
        return outcome.equals(Outcome.STOPPED.toString()) ? 0 : Cli.NOT_MET;
    }

    private static void print(String key, @Nullable JsonElement value) {
        if (value != null && value.isJsonArray()) {
            value.getAsJsonArray().forEach(entry -> print(key, entry));
        } else if (value != null && !value.isJsonNull()) {
            System.out.println("  " + key + " ".repeat(Math.max(1, 19 - key.length())) + text(value));
        }
    }

    private static String text(JsonElement value) {
        if (value.isJsonObject()) {
            return value.getAsJsonObject().entrySet().stream()
                    .map(entry -> entry.getKey() + " " + text(entry.getValue()))
                    .collect(Collectors.joining(", "));
        }
        if (value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber()) {
            return Figures.brief(value.getAsDouble());
        }
        return value.isJsonPrimitive() ? value.getAsString() : value.toString();
    }
}
