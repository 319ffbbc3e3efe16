package io.dualflow.formats.hdf5;

import io.dualflow.core.InputException;
import io.dualflow.formats.array.ByteSource;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.RawArray;
import io.dualflow.formats.array.Slabs;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** Describes HDF5 datasets, and reads their bytes straight into doubles. */
final class Datasets {

    private Datasets() {}

    static boolean isText(Dataset dataset) {
        return dataset.getDataType().getJavaType() == String.class && !(dataset.getDataType() instanceof EnumDataType);
    }

    static int[] shape(Dataset dataset) {
        return Layout.shape(dataset.getDimensionsAsLong());
    }

    static ElementType type(Dataset dataset) {
        DataType stored = stored(dataset);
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

    /** h5py stores booleans as an enumeration. */
    private static DataType stored(Dataset dataset) {
        return dataset.getDataType() instanceof EnumDataType enumeration
                ? enumeration.getBaseType()
                : dataset.getDataType();
    }

    static ByteOrder order(Dataset dataset) {
        return stored(dataset) instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN;
    }

    /** Returns a part of this shape as it reads before anything is written to it. */
    static double[] blank(DatasetBase dataset, int[] shape) {
        double[] values = Layout.allocate(shape);
        for (FillValueMessage message : dataset.getHeader().getMessagesOfType(FillValueMessage.class)) {
            if (message.isFillValueDefined() && message.getFillValue().limit() > 0) {
                Arrays.fill(
                        values,
                        type(dataset).get(message.getFillValue().duplicate().order(order(dataset)), 0));
            }
        }
        return values;
    }

    static ByteSource bytes(Dataset dataset) {
        HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
        return (position, length) -> {
            FileBytes.requireWithin(storage.size(), position, length);
            return storage.readBufferFromAddress(position, length);
        };
    }

    static Slabs slabs(Dataset dataset) {
        int[] shape = dataset.isScalar() ? new int[] {1} : shape(dataset);
        ElementType type = type(dataset);
        if (dataset instanceof ChunkedDatasetBase chunked) {
            return new Chunks(chunked);
        }
        DatasetBase base = (DatasetBase) dataset;
        if (!(dataset instanceof ContiguousDataset contiguous)) {
            ByteSource compact =
                    (position, length) -> base.getDataBuffer().duplicate().slice((int) position, length);
            return new RawArray(compact, 0, shape, type, order(dataset));
        }
        if (contiguous.isEmpty()) {
            return (axis, from, count) -> blank(base, Layout.with(shape, axis, count));
        }
        FileBytes.requireWithin(
                dataset.getHdfFile().getHdfBackingStorage().size(),
                contiguous.getDataAddress(),
                Layout.count(shape) * type.bytes());
        return new RawArray(bytes(dataset), contiguous.getDataAddress(), shape, type, order(dataset));
    }

    /** Returns an attribute as text, which is empty if there is no such attribute. */
    static String attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        Object value = attribute == null || attribute.isEmpty() ? "" : attribute.getData();
        return value instanceof String[] parts ? String.join(":", parts) : String.valueOf(value);
    }
}
