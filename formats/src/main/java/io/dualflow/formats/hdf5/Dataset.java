package io.dualflow.formats.hdf5;

import io.dualflow.core.InputException;
import io.dualflow.formats.array.ByteSource;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.RawArray;
import io.dualflow.formats.array.Slabs;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** A dataset of real numbers: its shape and type, and the way to its values. */
final class Dataset {
    private static final int TEXT = 3;
    private static final int OPAQUE = 5;
    private static final int EXTERNAL_FILES = 7;
    private static final int VIRTUAL = 3;

    private final Node node;
    private final DataSpace space;
    private final ElementType type;
    private final ByteOrder order;

    Dataset(Node node) {
        this.node = node;
        space = space(node);
        DataType declared = dataType(node);
        // h5py stores booleans as an enumeration.
        DataType stored = declared instanceof EnumDataType enumeration ? enumeration.getBaseType() : declared;
        type = type(stored);
        order = stored instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN;
        if (node.header().has(EXTERNAL_FILES)) {
            throw new UnsupportedHdfException("Values in external raw files");
        }
    }

    static DataType dataType(Node node) {
        return DataType.readDataType(node.header().one(DataTypeMessage.MESSAGE_TYPE));
    }

    private static DataSpace space(Node node) {
        return DataSpace.readDataSpace(
                node.header().one(DataSpaceMessage.MESSAGE_TYPE),
                node.file().storage().getSuperblock());
    }

    /** Tells whether a dataset holds text, opaque bytes or nothing, so that nobody would take it for the data. */
    static boolean isAside(Node node) {
        int kind = node.header().one(DataTypeMessage.MESSAGE_TYPE).get() & 0xf;
        return kind == TEXT
                || kind == OPAQUE
                || space(node).getType() == 2
                || (dataType(node).getJavaType() == String.class && !(dataType(node) instanceof EnumDataType));
    }

    private static ElementType type(DataType stored) {
        int bits = Byte.SIZE * stored.getSize();
        Optional<ElementType> type = Optional.empty();
        if (stored instanceof FixedPoint integer
                && integer.getBitOffset() == 0
                && (!integer.isSigned() || integer.getBitPrecision() == bits)) {
            type = ElementType.of(integer.isSigned() ? 'i' : 'u', stored.getSize());
        } else if (stored instanceof FloatingPoint real && isStandard(real)) {
            type = ElementType.of('f', stored.getSize());
        } else if (stored instanceof BitField) {
            type = ElementType.of('u', stored.getSize());
        } else if (stored instanceof CompoundDataType compound
                && compound.getMembers().stream()
                        .anyMatch(member -> member.getName().matches("i|imag"))) {
            throw Guard.complex();
        }
        return type.orElseThrow(() -> new InputException(
                "It holds records, references or numbers of an unusual type. Save it as plain float64."));
    }

    private static boolean isStandard(FloatingPoint real) {
        return real.getMantissaSize()
                == switch (real.getSize()) {
                    case 2 -> 10;
                    case 4 -> 23;
                    case 8 -> 52;
                    default -> 64;
                };
    }

    Node node() {
        return node;
    }

    int[] shape() {
        return Layout.shape(space.getDimensionsAsLong());
    }

    /** Returns the shape, in which a single number has one axis. */
    int[] extent() {
        return shape().length == 0 ? new int[] {1} : shape();
    }

    /** Returns the shape that the dataset may grow to, with -1 for no limit. */
    long[] largest() {
        return space.getMaxSizes();
    }

    ElementType type() {
        return type;
    }

    ByteOrder order() {
        return order;
    }

    /** Returns a part of this shape as it reads before anything is written to it. */
    double[] blank(int[] part) {
        double[] values = Layout.allocate(part);
        for (ByteBuffer message : node.header().all(FillValueMessage.MESSAGE_TYPE)) {
            boolean old = message.get(0) < 3;
            boolean defined = old ? message.get(3) != 0 : (message.get(1) & 32) != 0;
            if (defined && message.position(old ? 4 : 2).getInt() > 0) {
                Arrays.fill(values, type.get(message.order(order), message.position()));
            }
        }
        return values;
    }

    double[] values() throws IOException {
        return Layout.count(extent()) == 0 ? new double[0] : slabs().read(0, 0, extent()[0]);
    }

    Slabs slabs() {
        int[] shape = extent();
        if (!isVirtual()
                && layout() instanceof ContiguousDataLayoutMessage plain
                && plain.getAddress() != Fields.NOWHERE) {
            node.file().require(plain.getAddress(), Layout.count(shape) * type.bytes());
            return new RawArray(node.file(), plain.getAddress(), shape, type, order);
        }
        Boxes boxes = boxes(0);
        return new Slabs() {
            @Override
            public double[] read(int axis, int from, int count) throws IOException {
                return boxes.read(Layout.with(new int[shape.length], axis, from), Layout.with(shape, axis, count));
            }

            @Override
            public int depth(int axis) {
                return boxes.depth(axis);
            }
        };
    }

    /** Opens the values, which so many virtual datasets have led to. Those without chunks count as one chunk. */
    Boxes boxes(int nesting) {
        if (isVirtual()) {
            return new Virtual(this, layoutMessage().position(2), nesting);
        }
        DataLayoutMessage layout = layout();
        if (layout instanceof CompactDataLayoutMessage compact) {
            ByteSource bytes =
                    (position, length) -> Fields.take(compact.getDataBuffer().position((int) position), length);
            return new Chunks(this, extent(), bytes, () -> origin -> new ChunkImpl(0, 0, origin), false);
        }
        if (layout instanceof ContiguousDataLayoutMessage plain) {
            long at = plain.getAddress();
            ChunkIndex one = origin -> at == Fields.NOWHERE ? null : new ChunkImpl(at, 0, origin);
            return new Chunks(this, extent(), node.file(), () -> one, false);
        }
        boolean plainEdges = layoutMessage().get(0) >= 4 && (layoutMessage().get(2) & 1) != 0;
        return new Chunks(
                this, ChunkIndex.chunkShape(layout), node.file(), () -> ChunkIndex.of(this, layout), plainEdges);
    }

    private boolean isVirtual() {
        return layoutMessage().get(0) == 4 && layoutMessage().get(1) == VIRTUAL;
    }

    private ByteBuffer layoutMessage() {
        return node.header().one(DataLayoutMessage.MESSAGE_TYPE);
    }

    private DataLayoutMessage layout() {
        return DataLayoutMessage.createDataLayoutMessage(
                layoutMessage(), node.file().storage().getSuperblock(), new BitSet());
    }
}
