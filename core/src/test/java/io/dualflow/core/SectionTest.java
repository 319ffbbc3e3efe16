package io.dualflow.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Section.Origin;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SectionTest {
    private static final Parameter<Double> KEY = Parameter.real("key", "").withDefault(4.0);

    private final Section section = new Section("table", false);

    private double settled() {
        return section.arguments(List.of(KEY)).get(KEY);
    }

    @Test
    void theUserComesFirstThenTheModalityThenTheOperatorThenTheDefault() {
        assertEquals(4, settled());
        section.offer("key", 3, Origin.OPERATOR);
        assertEquals(3, settled());
        section.suggest("key", 2);
        assertEquals(2, settled());
        section.set("key", 1);
        assertEquals(1, settled());
        section.impose("key", 0);
        assertEquals(0, settled());
    }

    @Test
    void aValueRemembersWhereItCameFrom() {
        section.offer("key", 3, Origin.OPERATOR);
        section.suggest("unknown", 2);
        settled();
        section.note(Map.of("key", 3, "other", 5), Origin.DERIVED);

        assertEquals(
                List.of("table.key is 3: the operator suggests it.", "table.other is 5: it was derived."),
                section.reasons());
    }

    @Test
    void aPluginsValuesHoldOnlyForThatPlugin() {
        section.suggest(Choice.of("this").with("key", 2));
        assertEquals(Optional.of(2.0), section.find(KEY));
        section.set(Choice.of("this"));
        assertEquals(Optional.of(2.0), section.find(KEY));
        section.set(Choice.of("that"));
        assertEquals(Optional.empty(), section.find(KEY));
    }

    @Test
    void aCompleteTableTakesOnlyWhatCouldNotBeStored() {
        Parameter<NumericArray> grid = Parameter.array("grid", "");
        Section stored = new Section("table", true);
        stored.suggest("key", 2);
        stored.suggest("grid", DenseArray.of(1, 2));

        assertEquals(4, stored.arguments(List.of(KEY, grid)).get(KEY));
        assertEquals(Map.of("key", 4.0), stored.filledIn());
    }

    @Test
    void aKeyThatNothingDeclaresIsRefusedWithAllThatAre() {
        section.set("kye", 1).take(List.of(KEY));

        String message = assertThrows(
                        InputException.class, () -> section.arguments(List.of(Parameter.text("other", ""))))
                .getMessage();
        assertTrue(message.contains("nearest is 'key'") && message.contains("other"), message);
    }
}
