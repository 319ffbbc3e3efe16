package io.dualflow.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 + 2 * 3|7",
                "-t^2|-9",
                "2^3^2|512",
                "2**-1|0.5",
                "8 / 4 / 2|1",
                "s - t - 1|-2",
                "1.5e1 + .5|15.5",
                "if(s < t, 10, 20)|10",
                "(s >= t) + (s <= 2)|1",
                "max(s, t) - min(s, t)|1",
                "sinc(0)|1",
                "cos(pi)|-1",
                "\u2212t|-3"
            })
    void followsTheRulesOfMathematics(String text, double expected) {
        assertEquals(expected, Formula.inSAndT(text).applyAsDouble(2, 3), 1e-15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2 t|character 3", "exp(t|')'", "ekp(t)|'ekp'", "s|'s'", "1 +|ends", "min(t)|','"})
    void saysWhereItFails(String text, String expected) {
        String message =
                assertThrows(InputException.class, () -> Formula.inT(text)).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void limitsLengthAndNesting() {
        assertThrows(InputException.class, () -> Formula.inT("(".repeat(100) + "t" + ")".repeat(100)));
        assertThrows(InputException.class, () -> Formula.inT("-".repeat(100) + "t"));
        assertThrows(InputException.class, () -> Formula.inT("t+".repeat(1000) + "t"));
        assertEquals(1000, Formula.inT("t+".repeat(999) + "t").applyAsDouble(1));
    }
}
