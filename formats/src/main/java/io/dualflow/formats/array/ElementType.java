package io.dualflow.formats.array;

import io.dualflow.core.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;

/** How one real number is stored. */
public enum ElementType {
    BOOL(1),
    INT8(1),
    INT16(2),
    INT32(4),
    INT64(8),
    UINT8(1),
    UINT16(2),
    UINT32(4),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8),
    /** The 80-bit long double of x86, padded to 12 bytes. */
    FLOAT96(12),
    /** The 80-bit long double of x86, padded to 16 bytes. */
    FLOAT128(16);

    private final int bytes;

    ElementType(int bytes) {
        this.bytes = bytes;
    }

    /** Finds a type by NumPy's letter for its kind ({@code b}, {@code i}, {@code u} or {@code f}) and its size. */
    public static Optional<ElementType> of(char kind, int bytes) {
        for (ElementType type : values()) {
            if (type.bytes == bytes && type.label().charAt(0) == kind) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }

    public int bytes() {
        return bytes;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Converts consecutive elements, starting at a byte offset, in the buffer's byte order. */
    public void decode(ByteBuffer source, int offset, double[] target, int start, int count) {
        for (int i = 0; i < count; i++) {
            target[start + i] = get(source, offset + i * bytes);
        }
    }

    /** Converts the element at a byte offset. */
    public double get(ByteBuffer source, int at) {
        return switch (this) {
            case BOOL -> source.get(at) == 0 ? 0 : 1;
            case INT8 -> source.get(at);
            case INT16 -> source.getShort(at);
            case INT32 -> source.getInt(at);
            case INT64 -> (double) source.getLong(at);
            case UINT8 -> source.get(at) & 0xff;
            case UINT16 -> source.getChar(at);
            case UINT32 -> (double) Integer.toUnsignedLong(source.getInt(at));
            case UINT64 -> unsigned(source.getLong(at));
            case FLOAT16 -> half(source.getShort(at));
            case FLOAT32 -> source.getFloat(at);
            case FLOAT64 -> source.getDouble(at);
            case FLOAT96, FLOAT128 ->
                source.order() == ByteOrder.LITTLE_ENDIAN
                        ? extended(source.getShort(at + 8), source.getLong(at))
                        : extended(source.getShort(at + bytes - 10), source.getLong(at + bytes - 8));
        };
    }

    /** Converts an unsigned 64-bit integer. Keeping the lowest bit makes the halved value round as the whole would. */
    public static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
        return bits < 0 ? -size : size;
    }

    private static double extended(short top, long significand) {
        int exponent = top & 0x7fff;
        if (exponent != 0 && significand >= 0) {
            throw new InputException("Its long doubles are not those of x86. Save them as float64.");
        }
        double special = significand << 1 == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        double size = exponent == 0x7fff ? special : Math.scalb(unsigned(significand), exponent - 16383 - 63);
        return top < 0 ? -size : size;
    }
}
