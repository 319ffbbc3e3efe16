package io.dualflow.core;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An arithmetic expression in {@code s} and {@code t}, such as {@code 4 * exp(-(s - t)^2 / 0.0064)}. It has numbers,
 * {@code pi}, {@code + - * / ^}, comparisons (which give 0 or 1), {@code if(condition, then, else)}, {@code min},
 * {@code max} and the usual functions, and can do nothing but compute.
 */
public final class Formula {
    private static final int MOST_CHARACTERS = 2_000;
    private static final int MOST_DEPTH = 64;

    private static final Pattern TOKEN =
            Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[A-Za-z_]\\w*|\\*\\*|[<>]=?|\\S");

    private static final List<String> FUNCTIONS = List.of(
            "abs", "acos", "asin", "atan", "cos", "cosh", "exp", "floor", "if", "log", "log10", "max", "min", "pow",
            "sign", "sin", "sinc", "sinh", "sqrt", "tan", "tanh");

    private final String text;
    private final boolean hasS;
    private final Matcher tokens;
    private String token = "";
    private int position;
    private int depth;

    private Formula(String text, boolean hasS) {
        if (text.length() > MOST_CHARACTERS) {
            throw new InputException("A formula has " + text.length() + " characters, but the limit is "
                    + MOST_CHARACTERS + ". Put the values in a file instead.");
        }
        this.text = text;
        this.hasS = hasS;
        tokens = TOKEN.matcher(text.replace('\u2212', '-'));
        next();
    }

    /** Parses a function of {@code s} and {@code t}, which it takes in that order. */
    public static DoubleBinaryOperator inSAndT(String text) {
        return new Formula(text, true).whole();
    }

    /** Parses a function of {@code t}. */
    public static DoubleUnaryOperator inT(String text) {
        DoubleBinaryOperator function = new Formula(text, false).whole();
        return t -> function.applyAsDouble(0, t);
    }

    private DoubleBinaryOperator whole() {
        DoubleBinaryOperator function = comparison();
        if (!token.isEmpty()) {
            throw expected("an operator such as *");
        }
        return function;
    }

    private DoubleBinaryOperator comparison() {
        DoubleBinaryOperator left = sum();
        return token.startsWith("<") || token.startsWith(">") ? binary(next(), left, sum()) : left;
    }

    private DoubleBinaryOperator sum() {
        DoubleBinaryOperator left = product();
        while (token.equals("+") || token.equals("-")) {
            left = binary(next(), left, product());
        }
        return left;
    }

    private DoubleBinaryOperator product() {
        DoubleBinaryOperator left = signed();
        while (token.equals("*") || token.equals("/")) {
            left = binary(next(), left, signed());
        }
        return left;
    }

    /** As in mathematics, {@code -a^2} is {@code -(a^2)}, and powers group from the right. */
    private DoubleBinaryOperator signed() {
        if (++depth > MOST_DEPTH) {
            throw new InputException("A formula is nested more than " + MOST_DEPTH + " deep. Simplify it.");
        }
        DoubleBinaryOperator result;
        if (token.equals("-") || token.equals("+")) {
            result = binary(next(), (s, t) -> 0, signed());
        } else {
            DoubleBinaryOperator base = atom();
            result = token.equals("^") || token.equals("**") ? binary(next(), base, signed()) : base;
        }
        depth--;
        return result;
    }

    private DoubleBinaryOperator atom() {
        if (token.matches("\\.?\\d.*")) {
            double value = Double.parseDouble(next());
            return (s, t) -> value;
        }
        if (FUNCTIONS.contains(token)) {
            return call(next());
        }
        if (accept("(")) {
            return upTo(")");
        }
        if (accept("t")) {
            return (s, t) -> t;
        }
        if (hasS && accept("s")) {
            return (s, t) -> s;
        }
        if (accept("pi")) {
            return (s, t) -> Math.PI;
        }
        throw expected("a number, " + (hasS ? "s, " : "") + "t, pi or one of " + String.join(", ", FUNCTIONS));
    }

    private DoubleBinaryOperator call(String name) {
        if (!accept("(")) {
            throw expected("(");
        }
        if (name.equals("if")) {
            DoubleBinaryOperator condition = upTo(",");
            DoubleBinaryOperator then = upTo(",");
            DoubleBinaryOperator otherwise = upTo(")");
            return (s, t) -> (condition.applyAsDouble(s, t) != 0 ? then : otherwise).applyAsDouble(s, t);
        }
        if (name.equals("min") || name.equals("max") || name.equals("pow")) {
            return binary(name, upTo(","), upTo(")"));
        }
        DoubleUnaryOperator function = unary(name);
        DoubleBinaryOperator argument = upTo(")");
        return (s, t) -> function.applyAsDouble(argument.applyAsDouble(s, t));
    }

    private DoubleBinaryOperator upTo(String closer) {
        DoubleBinaryOperator inner = comparison();
        if (!accept(closer)) {
            throw expected("'" + closer + "'");
        }
        return inner;
    }

    /** StrictMath, so that a run resumed on another machine has the very same kernel. */
    private static DoubleUnaryOperator unary(String name) {
        return switch (name) {
            case "abs" -> Math::abs;
            case "acos" -> StrictMath::acos;
            case "asin" -> StrictMath::asin;
            case "atan" -> StrictMath::atan;
            case "cos" -> StrictMath::cos;
            case "cosh" -> StrictMath::cosh;
            case "exp" -> StrictMath::exp;
            case "floor" -> Math::floor;
            case "log" -> StrictMath::log;
            case "log10" -> StrictMath::log10;
            case "sign" -> Math::signum;
            case "sin" -> StrictMath::sin;
            case "sinc" -> x -> x == 0 ? 1 : StrictMath.sin(x) / x;
            case "sinh" -> StrictMath::sinh;
            case "sqrt" -> Math::sqrt;
            case "tan" -> StrictMath::tan;
            case "tanh" -> StrictMath::tanh;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static DoubleBinaryOperator binary(String name, DoubleBinaryOperator left, DoubleBinaryOperator right) {
        DoubleBinaryOperator operation = switch (name) {
            case "+" -> Double::sum;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            case "<" -> (a, b) -> a < b ? 1 : 0;
            case "<=" -> (a, b) -> a <= b ? 1 : 0;
            case ">" -> (a, b) -> a > b ? 1 : 0;
            case ">=" -> (a, b) -> a >= b ? 1 : 0;
            case "min" -> Math::min;
            case "max" -> Math::max;
            case "^", "**", "pow" -> StrictMath::pow;
            default -> throw new IllegalArgumentException(name);
        };
        return (s, t) -> operation.applyAsDouble(left.applyAsDouble(s, t), right.applyAsDouble(s, t));
    }

    private boolean accept(String wanted) {
        boolean found = token.equals(wanted);
        if (found) {
            next();
        }
        return found;
    }

    /** Moves on, and returns the token that was passed. */
    private String next() {
        String passed = token;
        boolean more = tokens.find();
        token = more ? tokens.group() : "";
        position = more ? tokens.start() : text.length();
        return passed;
    }

    private InputException expected(String wanted) {
        String found = token.isEmpty() ? "ends" : "has '" + token + "'";
        return new InputException("The formula \"" + text + "\" " + found + " at character " + (position + 1)
                + ", where it needs " + wanted + ".");
    }
}
