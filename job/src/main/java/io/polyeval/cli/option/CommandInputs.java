package io.polyeval.cli.option;

import io.polyeval.input.AskedColumns;
import io.polyeval.input.HeaderNames;
import io.polyeval.input.JobInput;
import io.polyeval.input.PolynomialInput;
import io.polyeval.input.TableInput;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.fault.InputException;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.ring.Domain;
import io.polyeval.spark.rings.FieldOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The first step of every command: all that its options name, opened, and the ring to read it in.
 */
public final class CommandInputs {
  private final CommandSpec command;
  private final List<PolynomialInput> polynomials = new ArrayList<>();
  private final Map<InputPath, TableInput> tables = new LinkedHashMap<>();
  private final Map<InputPath, List<String>> choices = new HashMap<>();
  private final List<Domain> domains;
  private final TableSettings given;
  private final boolean extension;
  private final Configuration conf;

  /**
   * Opens every input of a parsed command, and refuses a {@code --column} that none of them has.
   */
  public CommandInputs(
      CommandSpec command, RingOptions ring, TableOptions options, Configuration conf) {
    this.command = command;
    this.conf = conf;
    given = options.forTables();
    extension = ring.isExtension();
    List<InputPath> paths = new ArrayList<>();
    for (OptionSpec option : command.options()) {
      if (option.getValue() instanceof InputPath path) {
        paths.add(path);
      }
    }
    for (CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof PolynomialOptions own) {
        TableSettings settings = options.forCoefficients(!paths.isEmpty());
        polynomials.addAll(own.open(settings, ring.isExtension(), conf, this::note));
      }
    }
    paths.forEach(path -> choose(path, given.columns()));
    List<JobInput> all = new ArrayList<>(polynomials);
    all.addAll(tables.values());
    boolean areLists = paths.stream().noneMatch(InputPath.OfRows.class::isInstance);
    AskedColumns.require(
        options.forTables().columns(), all, ring.isExtension(), areLists, this::note);
    domains = ring.domains(all);
    ring.field().flatMap(FieldOption::note).ifPresent(this::note);
    if (options.raw().isPresent()
        && all.stream().noneMatch(JobInput::isRaw)
        && command.findOption("--format").getValue() != OutputFormat.RAW) {
      note("--raw is not used: no input is named *.bin and has bytes, and --format is not raw");
    }
  }

  /** Returns the polynomials in the order of the command line. */
  public List<PolynomialInput> polynomials() {
    return polynomials;
  }

  /** Returns the table that an option of the command names. */
  public TableInput table(InputPath path) {
    return Objects.requireNonNull(tables.get(path));
  }

  /** Has a table read by these columns from now on, as if {@code --column} had named them. */
  void choose(InputPath path, List<String> columns) {
    choices.put(path, columns);
    tables.put(path, open(path, columns));
  }

  private TableInput open(InputPath path, List<String> columns) {
    return TableInput.open(path.text(), given.withColumns(columns), conf, this::note);
  }

  /** Returns those of the chosen columns that a table has. */
  List<String> chosenIn(InputPath path) {
    List<String> chosen = Objects.requireNonNull(choices.get(path));
    return header(path).map(names -> chosen.stream().filter(names::has).toList()).orElse(List.of());
  }

  Optional<HeaderNames> header(InputPath path) {
    return HeaderNames.of(table(path), extension);
  }

  /** Returns the header as it is found when these columns are asked for. */
  Optional<HeaderNames> header(InputPath path, List<String> columns) {
    return HeaderNames.of(open(path, columns), extension);
  }

  /** Returns the domain under each modulus. */
  public List<Domain> domains() {
    return domains;
  }

  /** Returns the domain of a command that takes one modulus. */
  public Domain domain() {
    if (domains.size() > 1) {
      throw new InputException(
          "--mod: this command takes one modulus; eval and arith take several");
    }
    return domains.get(0);
  }

  void note(String text) {
    command.commandLine().getErr().println("note: " + text);
    command.commandLine().getErr().flush();
  }
}
