package io.dualflow.app.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void numbersThatJsonLacksBecomeNull() {
        assertEquals(
                "[1.5,null,null]",
                Json.of(new double[] {1.5, Double.NaN, Double.POSITIVE_INFINITY})
                        .toString());
    }

    @Test
    void collectionsNestAndAnyOtherObjectIsText() {
        assertEquals(
                "{\"all\":[3,true,null,[\"y.npy\"]]}",
                Json.of(Map.of("all", Arrays.asList(3, true, null, List.of(Path.of("y.npy")))))
                        .toString());
    }

    @Test
    void aFileKeepsItsNullsAndEscapesNoHtml() {
        assertEquals("{\n  \"0..<180\": null\n}\n", Json.pretty(Json.of(Map.of("0..<180", Double.NaN))));
    }
}
