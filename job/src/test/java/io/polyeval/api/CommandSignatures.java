package io.polyeval.api;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.polyeval.cli.Main;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What scripts can rely on in the command line, as a line for each fact. */
final class CommandSignatures {
  private CommandSignatures() {}

  /** Finds the commands by their annotation, wherever their classes are. */
  static Set<String> all() {
    Set<String> lines = new TreeSet<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.polyeval")) {
      if (type.isAnnotatedWith(Command.class)) {
        lines.addAll(of(type.reflect()));
      }
    }
    return lines;
  }

  static Set<String> of(Class<?> type) {
    CommandSpec command = new CommandLine(type).getCommandSpec();
    String owner = type == Main.class ? "submit.sh" : "submit.sh " + command.name();
    Set<String> lines = new TreeSet<>(Set.of(owner + ": command"));
    for (ArgSpec argument : command.args()) {
      List<String> names =
          argument instanceof OptionSpec option ? List.of(option.names()) : List.of("operand");
      for (String name : names) {
        String start = owner + ": " + name;
        lines.add(start + (argument.arity().max() == 0 ? " alone" : " with a value"));
        if (argument.isMultiValue()) {
          lines.add(start + " repeated");
        }
        if (!argument.splitRegex().isEmpty()) {
          lines.add(start + " split at " + argument.splitRegex());
        }
        Object[] values = argument.auxiliaryTypes()[0].getEnumConstants();
        for (Object value : values == null ? new Object[0] : values) {
          lines.add(start + " = " + value.toString().toLowerCase(Locale.ROOT));
        }
      }
      if (argument.required()) {
        lines.add(owner + PublicApiTest.REQUIRES + names.get(0));
      }
    }
    return lines;
  }
}
