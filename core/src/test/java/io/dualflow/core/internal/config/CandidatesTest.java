package io.dualflow.core.internal.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.InputException;
import io.dualflow.core.Regularizer;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CandidatesTest {
    private static final Parameter<Double> SIZE = Parameter.real("size", "").withDefault(1.0);

    private final SettingsTables tables =
            new SettingsTables(Plugins.of(List.of(new Named("a", 2), new Named("b", 9))), false);

    private record Named(String name, int workingArrays) implements RegularizerProvider {
        @Override
        public String description() {
            return "";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(SIZE);
        }

        @Override
        public Regularizer create(Arguments arguments, Space space, DoubleSupplier scale) {
            throw new AssertionError();
        }
    }

    private List<String> names() {
        return Candidates.of(tables).stream().map(Candidate::name).toList();
    }

    private void suggestALadder() {
        tables.regularizer()
                .suggest(Candidates.along(
                        IntStream.range(0, 5)
                                .mapToObj(size -> Choice.of("a").with("size", size))
                                .toList(),
                        2));
    }

    @Test
    void aLadderIsWalkedOutwardsAndItsEndsMustWinMostClearly() {
        suggestALadder();

        assertEquals(
                List.of(
                        "2 after none by 1.0",
                        "3 after 2 by -1.0",
                        "4 after 3 by 2.0",
                        "1 after 2 by 1.0",
                        "0 after 1 by 2.0"),
                Candidates.of(tables).stream()
                        .map(own -> own.choice().values().get("size") + " after "
                                + own.after()
                                        .map(other -> other.values().get("size"))
                                        .orElse("none") + " by " + own.margin())
                        .toList());
    }

    @Test
    void aNameAloneStandsForWhatTheModalitySuggests() {
        suggestALadder();
        tables.regularizer().set("candidates", "b, a");
        assertEquals(6, names().size());

        tables.regularizer().set("size", 7);
        assertEquals(List.of("b", "a"), names());
    }

    @Test
    void namesTablesAndChoicesMix() {
        tables.regularizer().set("candidates", List.of("a", Map.of("type", "a", "size", 2), Choice.of("b")));
        assertEquals(List.of("a", "a, size 2", "b"), names());
    }

    @Test
    void mistakesAreNamed() {
        Map.of(
                        "a,c",
                        "no regularizer 'c'",
                        "a,",
                        "must be a list",
                        List.of(),
                        "must be a list",
                        List.of(Map.of("size", 2)),
                        "each have a type",
                        List.of(Map.of("type", "a", "sise", 2)),
                        "nearest is 'size'")
                .forEach((value, words) -> {
                    tables.regularizer().set("candidates", value);
                    String message =
                            assertThrows(InputException.class, this::names).getMessage();
                    assertTrue(message.contains(words), message);
                });
    }

    @Test
    void memoryIsPlannedForTheLargestCandidate() {
        tables.regularizer().set("candidates", "a");
        double small = MemoryEstimate.ofOneRun(tables, 1000, 10);
        tables.regularizer().set("candidates", "a,b");

        assertEquals((9 - 2) * 1000 * Double.BYTES, MemoryEstimate.ofOneRun(tables, 1000, 10) - small);
    }
}
