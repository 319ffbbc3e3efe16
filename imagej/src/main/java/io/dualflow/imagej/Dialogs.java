package io.dualflow.imagej;

import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import io.dualflow.core.Input;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import java.awt.Checkbox;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Asks for a modality's essential parameters, and for the others on request. A field that is left empty is not given. */
final class Dialogs {

    private static final String NOT_GIVEN = " ";
    private static final String WORDS = "one of ";
    private static final Font HINT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    /** The last answers for each modality. A dialog opens with those that it has fields for. */
    private static final Map<String, String> LAST = new ConcurrentHashMap<>();

    private final ModalityProvider modality;
    private final Input input;
    private final Map<String, String> answers = new LinkedHashMap<>();

    Dialogs(ModalityProvider modality, Input input) {
        this.modality = modality;
        this.input = input;
    }

    /** Returns nothing if the user cancels. */
    Optional<Options> ask() {
        List<Parameter<?>> first = Stream.concat(
                        modality.essentials(input).stream(), Options.partsOf(modality).stream())
                .toList();
        GenericDialog dialog = new GenericDialog(Command.TITLE + ": " + input.name());
        dialog.addMessage(modality.description() + " Fill in only what applies.");
        Runnable read = fields(dialog, first);
        dialog.addCheckbox("More options", false);
        Checkbox more = (Checkbox) dialog.getCheckboxes().lastElement();
        if (!shown(dialog, read)) {
            return Optional.empty();
        }
        if (more.getState()) {
            GenericDialog rest = new GenericDialog(Command.TITLE + ": more options");
            List<Parameter<?>> others = Stream.concat(
                            modality.operatorParameters().stream(), modality.parameters().stream())
                    .filter(parameter -> !first.contains(parameter))
                    .toList();
            if (!shown(rest, fields(rest, others))) {
                return Optional.empty();
            }
        }
        return Optional.of(new Options(answers));
    }

    private static boolean shown(GenericDialog dialog, Runnable read) {
        dialog.showDialog();
        if (!dialog.wasCanceled()) {
            read.run();
        }
        return !dialog.wasCanceled();
    }

    /** Returns what reads the fields. They are not the dialog's own, which have no room for a hint, and are recorded even if empty. */
    private Runnable fields(GenericDialog dialog, List<Parameter<?>> parameters) {
        Map<String, Supplier<String>> fields = new LinkedHashMap<>();
        Panel table = new Panel(new GridBagLayout());
        GridBagConstraints cell = new GridBagConstraints();
        cell.fill = GridBagConstraints.HORIZONTAL;
        cell.insets = new Insets(2, 4, 2, 4);
        for (Parameter<?> parameter : parameters) {
            cell.gridy = fields.size();
            table.add(new Label(parameter.name(), Label.RIGHT), cell);
            String last = LAST.getOrDefault(modality.name() + " " + parameter.name(), "");
            List<String> offered = offered(parameter);
            if (offered.isEmpty()) {
                TextField text = new TextField(last, 14);
                text.addKeyListener(dialog);
                table.add(text, cell);
                fields.put(parameter.name(), text::getText);
            } else {
                java.awt.Choice list = new java.awt.Choice();
                offered.forEach(list::add);
                list.select(last);
                list.addKeyListener(dialog);
                table.add(list, cell);
                fields.put(parameter.name(), list::getSelectedItem);
            }
            table.getComponent(table.getComponentCount() - 1).setName(parameter.name());
            String hint = parameter.help()
                    + parameter
                            .whenAbsent()
                            .map(words -> " If empty: " + words + ".")
                            .orElse("");
            MultiLineLabel label = new MultiLineLabel(Command.wrapped(hint));
            label.setFont(HINT);
            table.add(label, cell);
        }
        dialog.addPanel(table);
        return () -> fields.forEach((name, field) -> {
            String text = field.get().strip();
            LAST.put(modality.name() + " " + name, text);
            if (!text.isEmpty()) {
                answers.put(name, text);
            }
        });
    }

    /** Returns the values of a switch, the words to choose from, or the other open images for an array; nothing for what is typed. */
    private List<String> offered(Parameter<?> parameter) {
        Stream<String> values = parameter.takes(true) && !parameter.takes("true")
                ? Stream.of("true", "false")
                : parameter.type().startsWith(WORDS)
                        ? Stream.of(parameter.type().substring(WORDS.length()).split(", ", -1))
                        : Stream.of(WindowManager.getImageTitles())
                                .filter(title -> parameter.namesFile("0..1") && !title.equals(input.name()));
        List<String> all = Stream.concat(Stream.of(NOT_GIVEN), values).toList();
        return all.size() > 1 ? all : List.of();
    }
}
