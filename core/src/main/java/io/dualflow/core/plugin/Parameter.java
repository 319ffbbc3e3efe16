package io.dualflow.core.plugin;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One declared parameter: its name, type, range, default and help. Declare each as a constant, and read it with
 * {@link Arguments#get}. A parameter with no default is required.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
    private final String name;
    private final String help;
    private final String type;
    private final Function<Object, Optional<T>> reader;
    private final @Nullable T fallback;
    private final @Nullable String whenAbsent;
    private final Predicate<String> namesFile;

    private Parameter(
            String name,
            String help,
            String type,
            Function<Object, Optional<T>> reader,
            @Nullable T fallback,
            @Nullable String whenAbsent,
            Predicate<String> namesFile) {
        this.name = name;
        this.help = help;
        this.type = type;
        this.reader = reader;
        this.fallback = fallback;
        this.whenAbsent = whenAbsent;
        this.namesFile = namesFile;
    }

    /**
     * Declares a parameter of any type.
     *
     * @param type completes the sentence "it must be …"
     * @param reader converts what the user gave (a number, text, boolean, list, array or Java object), or refuses it
     */
    public static <T> Parameter<T> of(String name, String help, String type, Function<Object, Optional<T>> reader) {
        return new Parameter<>(name, help, type, reader, null, null, text -> false);
    }

    /** Declares a finite number. */
    public static Parameter<Double> real(String name, String help) {
        return of(name, help, "a number", value -> Values.real(value).filter(Double::isFinite));
    }

    /** Declares a finite number above 0. */
    public static Parameter<Double> positive(String name, String help) {
        return real(name, help).where("above 0", value -> value > 0);
    }

    /** Declares a whole number. */
    public static Parameter<Integer> integer(String name, String help) {
        return of(name, help, "a whole number", Values::integer);
    }

    /** Declares a whole number above 0. */
    public static Parameter<Integer> count(String name, String help) {
        return integer(name, help).where("above 0", value -> value > 0);
    }

    /** Declares a switch. */
    public static Parameter<Boolean> flag(String name, String help) {
        return of(name, help, "true or false", value -> Values.as(Boolean.class, value));
    }

    /** Declares a text. */
    public static Parameter<String> text(String name, String help) {
        return of(name, help, "a text", value -> Values.as(String.class, value));
    }

    /** Declares one of a few words. */
    public static Parameter<String> oneOf(String name, String help, String... words) {
        List<String> allowed = List.of(words);
        return of(
                name,
                help,
                "one of " + String.join(", ", allowed),
                value -> Values.as(String.class, value).filter(allowed::contains));
    }

    /** Declares one positive whole number or a list of them. */
    public static Parameter<int[]> shape(String name, String help) {
        return of(name, help, "a positive whole number or a list of them", Values::shape);
    }

    /** Declares one finite number, or a few: a list, or a text such as {@code "0.3,0.1,0.1"}. */
    public static Parameter<double[]> numbers(String name, String help) {
        return of(name, help, "a number or a list of numbers", Values::numbers);
    }

    /** Declares finite numbers: a list, nested lists or a {@link NumericArray}. In a problem file, also a file. */
    public static Parameter<NumericArray> array(String name, String help) {
        return of(name, help, "a file or a list of finite numbers", Values::array)
                .orFile(text -> true);
    }

    /** Declares numbers that are listed, in a file, or spread evenly over a span. */
    public static Parameter<Sequence> sequence(String name, String help) {
        return of(name, help, "a list, a file or \"FIRST..LAST\"", Sequence::read)
                .orFile(text -> Sequence.read(text).isEmpty());
    }

    /** Returns this parameter with a narrower range, whose description continues that of the type. */
    public Parameter<T> where(String range, Predicate<T> allowed) {
        Function<Object, Optional<T>> narrower = value -> reader.apply(value).filter(allowed);
        return new Parameter<>(name, help, type + " " + range, narrower, fallback, whenAbsent, namesFile);
    }

    /** Returns this parameter with a default. */
    public Parameter<T> withDefault(T value) {
        return new Parameter<>(name, help, type, reader, value, Values.describe(value), namesFile);
    }

    /** Returns this parameter as optional, with a few words on what happens without it. */
    public Parameter<T> optional(String otherwise) {
        return new Parameter<>(name, help, type, reader, null, otherwise, namesFile);
    }

    /** Returns this parameter such that the app loads these texts as files, and passes a {@link NumericArray}. */
    public Parameter<T> orFile(Predicate<String> isFile) {
        return new Parameter<>(name, help, type, reader, fallback, whenAbsent, isFile);
    }

    /** Returns the key that users write. */
    public String name() {
        return name;
    }

    /** Returns one line of help. */
    public String help() {
        return help;
    }

    /** Returns the type and range in words. */
    public String type() {
        return type;
    }

    /** Returns the default in words, or nothing if the parameter is required. */
    public Optional<String> whenAbsent() {
        return Optional.ofNullable(whenAbsent);
    }

    /** Returns whether {@link #read} would accept this value, for a front end that tries several readings of a text. */
    public boolean takes(Object value) {
        try {
            read(value);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** Returns whether this value is the name of a file to load. */
    public boolean namesFile(Object value) {
        return value instanceof String text && namesFile.test(text);
    }

    /**
     * Converts and checks a value.
     *
     * @throws InputException if it has the wrong type or is out of range
     */
    public T read(Object value) {
        return reader.apply(value)
                .orElseThrow(() ->
                        new InputException(name + " is " + Values.describe(value) + ", but must be " + type + "."));
    }

    Optional<T> fallback() {
        return Optional.ofNullable(fallback);
    }
}
