package io.dualflow.app.source;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.Section;
import io.dualflow.core.Data;
import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.formats.Formats;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The data of a problem: one item, or many that share an operator. Items can be read from several threads. */
public interface Source extends AutoCloseable {

    /**
     * Opens the data. What they imply for the other tables, such as angles or a center, is suggested to those.
     *
     * @param formats reads files, with the problem's options for text
     */
    static Source open(Problem problem, Formats formats) {
        Section data = problem.section("data");
        if (data.isGiven() == problem.section("simulate").isGiven()) {
            throw new InputException("A problem needs either [data] with a file, or [simulate] with a truth"
                    + (data.isGiven() ? ", but this one has both." : "."));
        }
        if (!data.isGiven()) {
            return new Simulation(problem.section("simulate"), formats);
        }
        return switch (data.peek(DataKeys.KIND).orElse("array")) {
            case "scan" -> ScanSource.open(problem, formats);
            case "image" -> new ImageSource(problem, formats);
            case "decay" -> new DecaySource(problem, formats);
            default -> new ArraySource(data, formats);
        };
    }

    /** Returns the shape of one item, if it is known before the operator is. */
    Optional<int[]> shape();

    /** Checks the data against the operator, and returns the name of each item. */
    List<String> items(Operator operator);

    /** Reads one item. */
    Item read(int index, Operator operator);

    /** Returns the item from which the settings that all share are taken, and which the report shows. */
    default int reference() {
        return 0;
    }

    /** Returns whether the noise level of a run is also that of the file, which averaging samples would change. */
    default boolean keepsNoise() {
        return true;
    }

    /** Returns how many consecutive items are the channels of one color image. */
    default int channels() {
        return 1;
    }

    /** Returns what concerns all items, for the result's warnings. */
    default List<String> warnings() {
        return List.of();
    }

    /** Returns what was found in the data, and in one item's solution, for the result's details. */
    default Map<String, Object> details(Space space, double[] solution) {
        return Map.of();
    }

    /** Returns warnings about one item's solution. */
    default List<String> doubts(double[] solution) {
        return List.of();
    }

    @Override
    default void close() {}

    /**
     * One set of data.
     *
     * @param data ready to solve
     * @param truth the true solution, if it is known
     * @param warnings what concerns this item alone
     */
    record Item(Data data, Optional<double[]> truth, List<String> warnings) {}
}
