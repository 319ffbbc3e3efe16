package io.dualflow.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({
        "0,0",
        "-0.0,0",
        "1200,1200",
        "123456789,123456789",
        "1e12,1e+12",
        "3.14159265,3.1416",
        "-0.25,-0.25",
        "100.0001,100",
        "10000.2,10000",
        "1.5e-10,1.5e-10",
        "NaN,NaN",
        "Infinity,Infinity"
    })
    void countsAreWholeAndOtherNumbersHaveFiveDigitsWithoutTrailingZeros(double value, String text) {
        assertEquals(text, Figures.brief(value));
    }
}
