package io.dualflow.formats.hdf5;

import io.dualflow.core.InputException;
import io.dualflow.formats.array.Guard;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.btree.record.BTreeRecord;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A group or a dataset, with its links and attributes. */
final class Node {
    /** HDF5's own limit on soft and external links in a row. */
    private static final int MOST_HOPS = 16;

    private static final int HARD = 0;
    private static final int SOFT = 1;

    /** Leads to an address if it has one, and otherwise along a path in a file, which is "." for its own. */
    private record Link(long address, String file, String path) {}

    private final Hdf5File file;
    private final String origin;
    private final Header header;
    private @Nullable Map<String, Link> links;

    Node(Hdf5File file, String origin, Header header) {
        this.file = file;
        this.origin = origin;
        this.header = header;
    }

    Hdf5File file() {
        return file;
    }

    /** Returns text that is equal for all the names of one object. */
    String origin() {
        return origin;
    }

    Header header() {
        return header;
    }

    boolean isDataset() {
        return header.has(DataLayoutMessage.MESSAGE_TYPE);
    }

    /** Returns the names of a group's members, in order. */
    Set<String> members() {
        return links().keySet();
    }

    /** Follows a path, which starts here unless it begins with a slash. */
    Node find(String path) throws IOException {
        return find(path, 0);
    }

    private Node find(String path, int hops) throws IOException {
        Node node = path.startsWith("/") ? file.root() : this;
        for (String name : path.split("/", -1)) {
            node = name.isEmpty() || name.equals(".") ? node : node.member(name, hops);
        }
        return node;
    }

    private Node member(String name, int hops) throws IOException {
        Link link = links().get(name);
        if (link == null) {
            throw new InputException(
                    "There is no member " + Guard.quote(name) + ". Check that the files belong together.");
        }
        if (link.address != Fields.NOWHERE) {
            return file.node(link.address);
        }
        if (hops == MOST_HOPS) {
            throw new InputException(
                    "Its links run in a circle, or more than " + MOST_HOPS + " deep. Name the target.");
        }
        boolean soft = link.file.equals(".");
        try {
            return (soft ? this : file.other(link.file).root()).find(link.path, hops + 1);
        } catch (IOException | RuntimeException e) {
            if (hops > 0 && soft) {
                throw e;
            }
            throw new InputException(
                    "It links to " + (soft ? "" : link.file + "#") + link.path + ". " + Guard.explain(e), e);
        }
    }

    private Map<String, Link> links() {
        if (links == null) {
            Map<String, Link> found = new TreeMap<>();
            header.all(SymbolTableMessage.MESSAGE_TYPE).forEach(table -> addSymbols(table, found));
            header.all(LinkMessage.MESSAGE_TYPE).forEach(link -> addLink(link, found));
            inHeap(LinkInfoMessage.MESSAGE_TYPE, Long.BYTES, LinkNameForIndexedGroupRecord::getId)
                    .forEach(link -> addLink(link, found));
            links = found;
        }
        return links;
    }

    /** Groups from before HDF5 1.8, which is still the default, keep their members in a symbol table. */
    private void addSymbols(ByteBuffer table, Map<String, Link> found) {
        BTreeV1 tree = BTreeV1.createGroupBTree(file.storage(), file.address(table));
        ByteBuffer names = new LocalHeap(file.storage(), file.address(table)).getDataBuffer();
        for (long leaf : tree.getChildAddresses()) {
            for (SymbolTableEntry entry : new GroupSymbolTableNode(file.storage(), leaf).getSymbolTableEntries()) {
                boolean soft = entry.getCacheType() == 2;
                found.put(
                        Fields.text(names.position(entry.getLinkNameOffset())),
                        soft
                                ? new Link(Fields.NOWHERE, ".", Fields.text(names.position(entry.getLinkValueOffset())))
                                : new Link(entry.getObjectHeaderAddress(), "", ""));
            }
        }
    }

    /** The flags give the width of the name's length, and whether a kind, an order and a character set precede it. */
    private void addLink(ByteBuffer message, Map<String, Link> found) {
        int flags = Fields.take(message, 2).get(1);
        int kind = (flags & 8) != 0 ? message.get() : HARD;
        Fields.take(message, ((flags & 4) != 0 ? Long.BYTES : 0) + ((flags & 16) != 0 ? 1 : 0));
        String name = Fields.text(Fields.take(message, Fields.unsigned(message, 1 << (flags & 3))));
        if (kind == HARD) {
            found.put(name, new Link(file.address(message), "", ""));
        } else {
            ByteBuffer target = Fields.take(message, Fields.unsigned(message, 2));
            String other = kind == SOFT ? "." : Fields.text(target.position(1));
            found.put(name, new Link(Fields.NOWHERE, other, Fields.text(target)));
        }
    }

    /** Returns the links or attributes that have outgrown the header, from the message that says where they went. */
    private <T extends BTreeRecord> List<ByteBuffer> inHeap(int type, int counterBytes, Function<T, ByteBuffer> id) {
        List<ByteBuffer> messages = new ArrayList<>();
        for (ByteBuffer info : header.all(type)) {
            long address = file.address(info.position(2 + (info.get(1) & 1) * counterBytes));
            if (address != Fields.NOWHERE) {
                FractalHeap heap = new FractalHeap(file.storage(), address);
                for (T entry : new BTreeV2<T>(file.storage(), file.address(info)).getRecords()) {
                    ByteBuffer key = id.apply(entry);
                    // Names and units are small. What the heap calls huge, past 4 kB, is left unread.
                    if (type == LinkInfoMessage.MESSAGE_TYPE || key.get(key.position()) == 0) {
                        messages.add(heap.getId(key));
                    }
                }
            }
        }
        return messages;
    }

    /** Returns an attribute as text, with a colon between its elements, or nothing if there is no such attribute. */
    String attribute(String name) {
        List<ByteBuffer> messages = header.all(AttributeMessage.MESSAGE_TYPE);
        messages.addAll(inHeap(
                AttributeInfoMessage.MESSAGE_TYPE, Short.BYTES, AttributeNameForIndexedAttributesRecord::getHeapId));
        for (ByteBuffer message : messages) {
            if (Fields.text(message.duplicate().position(message.get(0) < 3 ? 8 : 9))
                    .equals(name)) {
                AttributeMessage parsed = new AttributeMessage(message, file.storage(), new BitSet());
                return parsed.getDataBuffer() == null
                        ? ""
                        : text(DatasetReader.readDataset(
                                parsed.getDataType(),
                                parsed.getDataBuffer(),
                                parsed.getDataSpace().getDimensions(),
                                file.storage()));
            }
        }
        return "";
    }

    private static String text(@Nullable Object value) {
        if (value == null || !value.getClass().isArray()) {
            return Objects.toString(value, "");
        }
        return IntStream.range(0, Array.getLength(value))
                .mapToObj(i -> text(Array.get(value, i)))
                .collect(Collectors.joining(":"));
    }
}
