package io.polyeval.cli.option;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.fault.InputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that give polynomials. Their order counts. */
public final class PolynomialOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  @Option(
      names = "--poly",
      paramLabel = "FILE",
      description = "A polynomial in a file: an expression, or its coefficients, constant first.")
  private List<InputPath.OfPolynomial> files = new ArrayList<>();

  @Option(
      names = "--expr",
      paramLabel = "TEXT",
      description = "A polynomial as an expression, such as 'x^3 - 2*x + 7'.")
  private List<String> texts = new ArrayList<>();

  @Option(
      names = "--descending",
      description = "Lists of coefficients have the leading one first, as for numpy.polyval.")
  private boolean descending;

  /** Tells whether any polynomial is given. */
  public boolean isGiven() {
    return !files.isEmpty() || !texts.isEmpty();
  }

  /** Tells whether lists of coefficients have the leading one first. */
  public boolean descending() {
    return descending;
  }

  /** Refuses any number of polynomials outside {@code min..max}. */
  public void requireCount(int min, int max) {
    int count = files.size() + texts.size();
    if (count < min || count > max) {
      throw new InputException(
          command.name()
              + " takes "
              + (min < max ? "at least " : "")
              + (min == 1 ? "one polynomial" : min + " polynomials")
              + ", not "
              + count
              + "; give each by --poly FILE or --expr TEXT");
    }
  }

  /** Returns the polynomials in the order of the command line. */
  List<PolynomialInput> open(
      TableSettings settings, boolean extension, Configuration conf, Consumer<String> notes) {
    Iterator<InputPath.OfPolynomial> nextFile = files.iterator();
    Iterator<String> nextText = texts.iterator();
    List<PolynomialInput> inputs = new ArrayList<>();
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      if (option.longestName().equals("--expr")) {
        inputs.add(PolynomialInput.ofText("--expr", nextText.next()));
      } else if (option.longestName().equals("--poly")) {
        inputs.add(
            PolynomialInput.open(
                nextFile.next().text(), settings, descending, extension, conf, notes));
      }
    }
    return inputs;
  }
}
