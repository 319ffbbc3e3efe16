package io.dualflow.modalities.stats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantileTest {

    @ParameterizedTest
    @CsvSource({"0, 10", "0.25, 20", "0.3, 20", "0.4, 30", "0.5, 30", "1, 50"})
    void itIsTheValueOfTheNearestRank(double share, double expected) {
        assertEquals(expected, Quantile.of(DoubleStream.of(40, 10, 50, 30, 20), share));
    }

    @Test
    void onlyFiniteValuesCount() {
        assertEquals(2, Quantile.of(DoubleStream.of(Double.NaN, 1, Double.POSITIVE_INFINITY, 2), 1));
        assertEquals(1, Quantile.of(DoubleStream.of(Double.NEGATIVE_INFINITY, 1, 2), 0));
        assertEquals(Double.NaN, Quantile.of(DoubleStream.of(Double.NaN), 0.5));
    }
}
