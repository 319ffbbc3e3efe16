package io.dualflow.app.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTableTest {
    private final SummaryTable table = new SummaryTable(solved("stopped"));

    private static Solved solved(String outcome, String... warnings) {
        Map<String, Object> summary = Map.of(
                "outcome",
                outcome,
                "t",
                2.5,
                "residual",
                0.25,
                "noise",
                Double.NaN,
                "evaluations",
                40,
                "warnings",
                List.of(warnings),
                "details",
                Map.of("center", 31.5, "input", "logged"));
        return new Solved(Json.of(summary).getAsJsonObject(), new double[0]);
    }

    private JsonObject batch() {
        JsonObject result = new JsonObject();
        table.addTo(result);
        return result;
    }

    @Test
    void numericDetailsGetAColumnAndMissingFiguresAnEmptyCell() {
        table.add(0, "slice 0", solved("stopped"));
        table.add(1, "slice 1", Solved.without(Solved.FAILED, "It is blank."));

        assertEquals("""
                item,name,outcome,t,residual,noise,evaluations,relativeError,center,warnings
                0,"slice 0",stopped,2.5,0.25,,40,,31.5,
                1,"slice 1",failed,,,,,,,"It is blank."
                """, table.csv());
    }

    @Test
    void textIsQuotedAndNeverAFormula() {
        table.add(0, "=1+1", solved("stopped", "One, \"two\".", "Three."));

        assertEquals(
                "0,\"'=1+1\",stopped,2.5,0.25,,40,,31.5,\"One, \"\"two\"\". Three.\"",
                table.csv().lines().toList().get(1));
    }

    @ParameterizedTest
    @CsvSource({
        "stopped,stalled,false",
        "stalled,budget-exhausted,true",
        "stalled,diverged,false",
        "budget-exhausted,diverged,true",
        "diverged,failed,true",
        "failed,interrupted,true"
    })
    void aBatchHasItsWorstOutcomeAndCanBeResumedIfAnyItemCan(String better, String worse, boolean resumable) {
        table.add(0, "a", solved(better));
        table.add(1, "b", solved(worse));
        table.add(2, "c", solved("stopped"));

        assertEquals(worse, batch().get("outcome").getAsString());
        assertEquals(resumable, batch().get("resumable").getAsBoolean());
        assertEquals(120, batch().get("evaluations").getAsInt());
    }

    @Test
    void theResultListsTenWarningsAndCountsTheRest() {
        IntStream.range(0, 13).forEach(item -> table.add(item, "slice " + item, solved("stopped", "Dim.")));
        JsonArray warnings = batch().getAsJsonArray("warnings");

        assertEquals(11, warnings.size());
        assertEquals("slice 9: Dim.", warnings.get(9).getAsString());
        assertEquals("3 more warnings are in summary.csv.", warnings.get(10).getAsString());
        assertEquals(
                13, table.csv().lines().filter(line -> line.contains("Dim.")).count());
    }
}
