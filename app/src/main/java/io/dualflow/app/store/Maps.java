package io.dualflow.app.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Study;
import io.dualflow.formats.Formats;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code map-NAME.tif}: a figure of each item, as a picture. An item without it is NaN. */
public final class Maps {
    private final Map<String, DenseArray> pictures = new LinkedHashMap<>();

    /** Prepares those that the study names. */
    public Maps(Study study) {
        int[] shape = study.shape();
        for (String name : study.maps()) {
            pictures.put(
                    name,
                    new DenseArray(
                            Arrays.copyOf(shape, shape.length - study.space().shape().length),
                            new double[study.items().size()]));
        }
    }

    /** Adds an item. */
    public void add(int index, Solved solved) {
        JsonObject details = solved.summary().getAsJsonObject("details");
        pictures.forEach((name, picture) ->
                picture.values()[index] = details.get(name) instanceof JsonPrimitive value && value.isNumber()
                        ? value.getAsDouble()
                        : Double.NaN);
    }

    /** Writes the files. */
    public void write(ResultFolder folder) {
        pictures.forEach((name, picture) -> Formats.write(folder.file(fileName(name)), picture));
    }

    static String fileName(String figure) {
        return "map-" + figure + ".tif";
    }
}
