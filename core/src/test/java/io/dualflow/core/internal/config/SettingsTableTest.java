package io.dualflow.core.internal.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.internal.config.SettingsTable.Origin;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SettingsTableTest {
    private static final Parameter<Double> KEY = Parameter.real("key", "").withDefault(4.0);

    private final SettingsTable section = new SettingsTable("table", false);

    private double settled() {
        return section.arguments(List.of(KEY)).get(KEY);
    }

    @Test
    void theUserComesFirstThenTheModalityThenTheOperatorThenTheDefault() {
        assertEquals(4, settled());
        section.offer("key", 3, Origin.OPERATOR);
        assertEquals(3, settled());
        section.offer("key", 2, Origin.MODALITY);
        assertEquals(2, settled());
        section.set("key", 1);
        assertEquals(1, settled());
        section.impose("key", 0);
        assertEquals(0, settled());
    }

    @Test
    void aValueRemembersWhereItCameFrom() {
        section.offer("key", 3, Origin.OPERATOR);
        section.offer("unknown", 2, Origin.MODALITY);
        settled();
        section.note(Map.of("key", 3, "other", 5), Origin.DERIVED);

        assertEquals(
                List.of("table.key is 3: the operator suggests it.", "table.other is 5: it was derived."),
                section.reasons());
    }

    @Test
    void aPluginsValuesHoldOnlyForThatPlugin() {
        section.offer(Choice.of("this").with("key", 2), Origin.MODALITY);
        assertEquals(Optional.of(2.0), section.find(KEY));
        section.set(Choice.of("this"));
        assertEquals(Optional.of(2.0), section.find(KEY));
        section.set(Choice.of("that"));
        assertEquals(Optional.empty(), section.find(KEY));
    }

    @Test
    void aCompleteTableTakesOnlyWhatCouldNotBeStored() {
        Parameter<NumericArray> grid = Parameter.array("grid", "");
        SettingsTable stored = new SettingsTable("table", true);
        stored.offer("key", 2, Origin.MODALITY);
        stored.offer("grid", DenseArray.of(1, 2), Origin.MODALITY);

        assertEquals(4, stored.arguments(List.of(KEY, grid)).get(KEY));
        assertEquals(Map.of("key", 4.0), stored.filledIn());
    }

    @Test
    void aKeyThatNothingDeclaresIsRefusedWithAllThatAre() {
        section.set("kye", 1);
        section.take(List.of(KEY));

        String message = assertThrows(
                        InputException.class, () -> section.arguments(List.of(Parameter.text("other", ""))))
                .getMessage();
        assertTrue(message.contains("nearest is 'key'") && message.contains("other"), message);
    }
}
