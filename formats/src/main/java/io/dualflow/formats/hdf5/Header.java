package io.dualflow.formats.hdf5;

import io.dualflow.formats.array.Guard;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.message.SharedMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The messages of an object, not yet parsed. jHDF parses every message of every member of a group at once, so one
 * attribute, type or layout that it does not know would cost the whole group.
 */
final class Header {
    private static final int CONTINUATION = 16;

    // Flags of a message, and of a header of version 2.
    private static final int SHARED = 2;
    private static final int ORDERED = 4;
    private static final int LIMITS = 16;
    private static final int TIMES = 32;

    private static final int SIGNATURE = 4;
    private static final int CHECKSUM = 4;

    private record Message(int type, boolean shared, ByteBuffer body) {}

    private final Hdf5File file;
    private final List<Message> messages = new ArrayList<>();
    private final Set<Long> blocks = new HashSet<>();
    private final boolean old;
    private final int flags;

    private Header(Hdf5File file, boolean old, int flags) {
        this.file = file;
        this.old = old;
        this.flags = flags;
    }

    static Header read(Hdf5File file, long address) {
        ByteBuffer start = file.read(address, SIGNATURE + 2);
        if (start.get(0) == 1) {
            Header header = new Header(file, true, 0);
            header.block(address + 16, file.read(address + 8, Integer.BYTES).getInt(), 0);
            return header;
        }
        if (!Fields.text(start.slice(0, SIGNATURE)).equals("OHDR")) {
            throw Guard.damaged("There is no object at its offset " + address);
        }
        int flags = start.get(SIGNATURE + 1);
        int lengthAt = start.limit() + ((flags & TIMES) != 0 ? 16 : 0) + ((flags & LIMITS) != 0 ? 4 : 0);
        int width = 1 << (flags & 3);
        long length = Fields.unsigned(file.read(address + lengthAt, width), width);
        Header header = new Header(file, false, flags);
        header.block(address, lengthAt + width + length + CHECKSUM, lengthAt + width);
        return header;
    }

    private void block(long address, long length, int prefix) {
        if (!blocks.add(address)) {
            throw Guard.damaged("The parts of an object run in a circle");
        }
        file.require(address, (double) length);
        ByteBuffer block = file.read(address, Math.toIntExact(length));
        if (!old) {
            ChecksumUtils.validateChecksum(block);
            block.limit(block.limit() - CHECKSUM).position(prefix);
        }
        int padding = old ? 3 : (flags & ORDERED) != 0 ? 2 : 0;
        while (block.remaining() >= (old ? 5 : 4) + padding) {
            int type = (int) Fields.unsigned(block, old ? 2 : 1);
            int size = block.getChar();
            boolean shared = (block.get() & SHARED) != 0;
            Fields.take(block, padding);
            ByteBuffer body = Fields.take(block, size);
            if (type == CONTINUATION) {
                block(file.address(body), file.length(body), SIGNATURE);
            } else {
                messages.add(new Message(type, shared, body));
            }
        }
    }

    boolean has(int type) {
        return messages.stream().anyMatch(message -> message.type == type);
    }

    /** Returns the bodies of the messages of one type. A shared one, such as a committed type, is looked up. */
    List<ByteBuffer> all(int type) {
        List<ByteBuffer> bodies = new ArrayList<>();
        for (Message message : messages) {
            if (message.type == type) {
                ByteBuffer body = message.body.duplicate().order(ByteOrder.LITTLE_ENDIAN);
                bodies.add(message.shared ? owner(body).one(type) : body);
            }
        }
        return bodies;
    }

    ByteBuffer one(int type) {
        return all(type).stream()
                .findFirst()
                .orElseThrow(() -> Guard.damaged("An object lacks its message of type " + type));
    }

    private Header owner(ByteBuffer reference) {
        return read(file, new SharedMessage(reference, file.storage().getSuperblock()).getObjectHeaderAddress());
    }
}
