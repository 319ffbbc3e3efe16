package io.dualflow.app.report;

import com.google.gson.JsonObject;
import io.dualflow.app.picture.Picture;
import io.dualflow.app.store.Json;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Result;
import io.dualflow.core.Space;
import io.dualflow.core.Study;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a result, as JSON, into a page that carries its own plotting library. The browser does all the drawing. */
public final class Report {
    private static final int SIDE = 720;
    private static final int MOST_STEPS = 1_000;
    private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/";

    private final Study study;
    private final Space shown;
    private final Space range;
    private final Data item;
    private final Result result;
    private final Gallery gallery;

    /** Prepares the report of one item. */
    public Report(Study study, Data item, Result result, Gallery gallery) {
        this.study = study;
        shown = study.space();
        range = study.operator().range();
        this.item = item;
        this.result = result;
        this.gallery = gallery;
    }

    /** Returns the page. */
    public String html(String title, JsonObject summary, List<String> moreWarnings, String settings) {
        Map<String, Object> content = Map.ofEntries(
                Map.entry("title", title),
                Map.entry("summary", summary),
                Map.entry("warnings", moreWarnings),
                Map.entry("settings", settings),
                Map.entry("solution", solution()),
                Map.entry(
                        "volume",
                        Volume.of(study)
                                .map(volume -> volume.views(beforeAndAfter()))
                                .orElse(List.of())),
                Map.entry("data", data()),
                Map.entry("states", states()),
                Map.entry("history", history()),
                Map.entry("corrections", corrections()),
                Map.entry("scores", scores()));
        // With no "<" in it, no text from the user's files can end the script or start a tag.
        String json = Json.of(content).toString().replace("<", "\\u003c");
        ClassLoader loader = Report.class.getClassLoader();
        String library = "/* uPlot\n" + text(loader.getResourceAsStream(UPLOT + "LICENSE")) + "*/\n"
                + text(loader.getResourceAsStream(UPLOT + "dist/uPlot.iife.min.js"));
        return text(Report.class.getResourceAsStream("report.html"))
                .replace("/*style*/", text(loader.getResourceAsStream(UPLOT + "dist/uPlot.min.css")))
                .replace("/*script*/", library + text(Report.class.getResourceAsStream("report.js")))
                .replace("/*content*/", json);
    }

    private List<Map<String, Object>> solution() {
        Map<String, DenseArray> arrays = new LinkedHashMap<>();
        arrays.put("Solution", Thumbnail.of(shown.shape(), result.solution().values(), SIDE));
        item.truth().ifPresent(truth -> arrays.put("Truth", Thumbnail.of(shown.shape(), truth, SIDE)));
        study.band(result).forEach((name, curve) -> arrays.put(name, Thumbnail.of(shown.shape(), curve, SIDE)));
        study.comparisons(study.reference())
                .forEach((name, other) -> arrays.put(name, Thumbnail.of(shown.shape(), other, SIDE)));
        return panels("Solution", shown, arrays, "Solution");
    }

    private Map<String, double[]> beforeAndAfter() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        if (Arrays.equals(range.shape(), shown.shape())) {
            arrays.put("Data", kept());
        }
        arrays.put("Solution", result.solution().values());
        return arrays;
    }

    private double[] kept() {
        double[] kept = new double[range.size()];
        Arrays.setAll(kept, i -> item.weight(i) > 0 ? item.values()[i] : Double.NaN);
        return kept;
    }

    private List<Map<String, Object>> data() {
        double[] fit = result.fit().values();
        double[] kept = kept();
        double[] left = new double[fit.length];
        Arrays.setAll(left, i -> kept[i] - fit[i]);
        Map<String, DenseArray> arrays = new LinkedHashMap<>();
        arrays.put("Data", Thumbnail.of(range.shape(), kept, SIDE));
        arrays.put("Fit", Thumbnail.of(range.shape(), fit, SIDE));
        List<Map<String, Object>> panels = new ArrayList<>(panels("Data and fit", range, arrays, "Data"));
        DenseArray rest = Thumbnail.of(range.shape(), left, SIDE);
        panels.add(
                rest.shape().length == 1
                        ? curves("Left over", range, Map.of("Data minus fit", rest))
                        : Picture.whole(rest).centered().panel("Left over"));
        return panels;
    }

    /** A correction that changed nothing gets no picture. A sample that was left out is drawn as the largest change. */
    private List<Map<String, Object>> corrections() {
        List<Map<String, Object>> panels = new ArrayList<>();
        study.changes(study.reference()).forEach((name, change) -> {
            double[] values = change.values();
            if (Arrays.stream(values).allMatch(value -> value == 0)) {
                return;
            }
            double largest = Arrays.stream(values)
                    .filter(value -> Math.abs(value) > 0)
                    .map(Math::abs)
                    .max()
                    .orElse(1);
            String title = name + (Arrays.stream(values).anyMatch(Double::isNaN) ? ": left out" : ": added");
            Arrays.setAll(values, i -> Double.isNaN(values[i]) ? largest : values[i]);
            DenseArray small = Thumbnail.of(change.shape(), values, SIDE);
            double reach = Arrays.stream(small.values()).map(Math::abs).max().orElseThrow();
            panels.add(
                    small.shape().length == 1
                            ? curves(title, Space.of(change.shape()), Map.of("Change", small))
                            : new Picture(small, -reach, reach).panel(title));
        });
        return panels;
    }

    /** Each candidate has its own times. */
    private Map<String, Object> scores() {
        Map<String, Object> curves = new LinkedHashMap<>();
        (study.candidates().isEmpty() ? Map.of("Score", result.scores()) : study.candidates())
                .forEach((name, scores) -> {
                    List<Result.Score> some = thinned(scores);
                    curves.put(
                            name,
                            List.of(
                                    some.stream().map(Result.Score::time).toList(),
                                    some.stream().map(Result.Score::value).toList()));
                });
        return curves;
    }

    /** Returns rows after the first, evenly on the logarithmic axis that they are drawn on. */
    private static <T> List<T> thinned(List<T> all) {
        return IntStream.rangeClosed(0, all.size() < 2 ? -1 : MOST_STEPS)
                .map(i -> (int) Math.round(Math.pow(all.size() - 1, (double) i / MOST_STEPS)))
                .distinct()
                .mapToObj(all::get)
                .toList();
    }

    private List<Map<String, Object>> states() {
        Map<String, DenseArray> arrays = new LinkedHashMap<>();
        for (Gallery.Frame frame : gallery.around(result)) {
            String name = frame.time() == result.time()
                    ? "Result"
                    : String.format(
                            Locale.ROOT,
                            "%s, t = %.3g",
                            frame.time() < result.time() ? "Earlier" : "Later",
                            frame.time());
            arrays.put(name, frame.solution());
        }
        return panels("Along the flow", shown, arrays, "Result");
    }

    /** Curves share one chart, and images the gray scale of one of them. */
    private static List<Map<String, Object>> panels(
            String title, Space space, Map<String, DenseArray> arrays, String lead) {
        DenseArray first = Objects.requireNonNull(arrays.get(lead));
        if (first.shape().length == 1) {
            return List.of(curves(title, space, arrays));
        }
        Picture scale = Picture.whole(first);
        return arrays.entrySet().stream()
                .map(entry -> scale.of(entry.getValue()).panel(entry.getKey()))
                .toList();
    }

    private static Map<String, Object> curves(String title, Space space, Map<String, DenseArray> arrays) {
        double[] grid = space.grid()
                .orElseGet(
                        () -> IntStream.range(0, space.size()).asDoubleStream().toArray());
        Map<String, double[]> series = new LinkedHashMap<>();
        arrays.forEach((name, array) -> series.put(name, array.values()));
        return Map.of(
                "title", title, "grid", Thumbnail.of(space.shape(), grid, SIDE).values(), "series", series);
    }

    private Map<String, Object> history() {
        List<Result.Step> steps = thinned(result.history());
        Object given =
                Objects.requireNonNull(result.settings().get("stop")).values().get("a");
        double offset = given instanceof Number number ? number.doubleValue() : 1 / result.lipschitz();
        Function<ToDoubleFunction<Result.Step>, double[]> column =
                value -> steps.stream().mapToDouble(value).toArray();
        return Map.of(
                "t", column.apply(Result.Step::time),
                "residual", column.apply(Result.Step::residual),
                "theta", column.apply(step -> (step.time() + offset) * step.residual() * step.residual()),
                "error", column.apply(Result.Step::error));
    }

    private static String text(@Nullable InputStream resource) {
        try (InputStream in = Objects.requireNonNull(resource, "A part of the report is missing from the jars.")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
