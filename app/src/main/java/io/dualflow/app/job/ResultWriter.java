package io.dualflow.app.job;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.dualflow.app.problem.Problem;
import io.dualflow.app.report.WholeVolume;
import io.dualflow.app.store.Checkpoints;
import io.dualflow.app.store.Json;
import io.dualflow.app.store.Maps;
import io.dualflow.app.store.ResultFolder;
import io.dualflow.app.store.SolutionFiles;
import io.dualflow.app.store.Solved;
import io.dualflow.app.store.SummaryTable;
import io.dualflow.core.Outcome;
import io.dualflow.core.Tiling;
import io.dualflow.core.kernel.Kernels;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.formats.Formats;
import java.nio.file.Files;
import java.util.stream.DoubleStream;

/**
 * Gathers the items' results into the files that the user gets, holding one item at a time. One with no solution is
 * NaN.
 */
record ResultWriter(OpenProblem opened, ResultFolder folder) {

    JsonObject write(Solved reference, double setupSeconds, double solveSeconds) {
        JsonObject result = new JsonObject();
        result.addProperty("format", Problem.FORMAT);
        reference.summary().deepCopy().entrySet().forEach(entry -> result.add(entry.getKey(), entry.getValue()));
        result.addProperty("resumable", reference.isResumable());
        try (SolutionFiles files = new SolutionFiles(folder, opened.study(), opened.isFits())) {
            if (opened.isBatch()) {
                gather(reference, files, result);
            } else {
                files.add(reference.solution());
            }
            files.commit(reference.band());
        }
        JsonArray warnings = Json.of(opened.study().warnings()).getAsJsonArray();
        warnings.addAll(result.getAsJsonArray("warnings"));
        result.add("warnings", warnings);
        JsonObject seconds = result.getAsJsonObject("seconds");
        seconds.addProperty("setup", setupSeconds);
        if (opened.isBatch()) {
            seconds.addProperty("solve", solveSeconds);
        }
        result.addProperty("kernels", Kernels.vectorized() ? "vector" : "scalar");
        result.addProperty("threads", Parallel.threads());
        folder.writeResult(result);
        if (!result.get("resumable").getAsBoolean()) {
            folder.dropCheckpoints();
        }
        return result;
    }

    private void gather(Solved reference, SolutionFiles files, JsonObject result) {
        Checkpoints checkpoints = new Checkpoints(folder.path());
        SummaryTable table = new SummaryTable(reference);
        Maps maps = new Maps(opened.study());
        WholeVolume whole = new WholeVolume(opened.study());
        int tiles = opened.study().tiling().map(Tiling::count).orElse(1);
        for (int measured = 0; measured < opened.study().items().size() / tiles; measured++) {
            double[] solution = opened.study().joinTiles(measured, index -> {
                Solved solved = checkpoints
                        .result(index)
                        .orElseGet(() -> Solved.without(Outcome.INTERRUPTED.toString(), "It was not started."));
                table.add(index, opened.study().items().get(index), solved);
                maps.add(index, solved);
                return solved.solution().length > 0
                        ? solved.solution()
                        : DoubleStream.generate(() -> Double.NaN)
                                .limit(opened.study().space().size())
                                .toArray();
            });
            files.add(solution);
            whole.add(measured, solution);
        }
        if (Files.exists(folder.file("report.html"))) {
            whole.shownIn(() -> Formats.text(folder.file("report.html")))
                    .ifPresent(page -> folder.write("report.html", page));
        }
        folder.write("summary.csv", table.csv());
        maps.write(folder);
        table.addTo(result);
        result.addProperty(
                "reference", opened.study().items().get(opened.study().reference()));
    }
}
