package io.polyeval.cli.run;

import io.polyeval.cli.option.InputPath;
import io.polyeval.output.commit.RunRequest;
import io.polyeval.output.formats.OutputFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Describes a command line so that the order and spelling of its options do not matter. */
final class CommandLineRequest {

  /** Options that have no bearing on the result, or that are added with their default. */
  private static final Set<String> LEFT_OUT =
      Set.of("--output", "--if-exists", "--format", "--check");

  private CommandLineRequest() {}

  /** Returns the values of the options that name input files. */
  static List<String> paths(ParseResult root) {
    return options(root).stream()
        .filter(option -> namesInput(root, option.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  static RunRequest of(
      ParseResult root, OutputFormat format, RunInputs inputs, Configuration hadoop)
      throws IOException {
    List<Map.Entry<String, String>> options = options(root);
    options.removeIf(option -> LEFT_OUT.contains(option.getKey()));
    options.add(Map.entry("--format", format.toString()));
    // The sort is stable, and the order of the polynomials counts.
    options.sort(Comparator.comparing(option -> option.getKey().replace("--expr", "--poly")));
    RunRequest request = new RunRequest(root.subcommand().commandSpec().name());
    for (Map.Entry<String, String> option : options) {
      if (namesInput(root, option.getKey())) {
        request.addInput(
            option.getKey(), option.getValue(), inputs.listing(option.getValue()), hadoop);
      } else {
        request.addOption(option.getKey(), option.getValue());
      }
    }
    return request;
  }

  private static List<Map.Entry<String, String>> options(ParseResult root) {
    List<Map.Entry<String, String>> options = new ArrayList<>();
    Iterator<String> words = root.expandedArgs().listIterator(1);
    while (words.hasNext()) {
      String word = words.next();
      String[] halves = word.split("=", 2);
      OptionSpec option = root.subcommand().commandSpec().optionsMap().get(halves[0]);
      if (option == null) {
        options.add(Map.entry("operation", word));
      } else if (halves.length == 2) {
        options.add(Map.entry(option.longestName(), halves[1]));
      } else {
        options.add(
            Map.entry(option.longestName(), option.arity().min() > 0 ? words.next() : "true"));
      }
    }
    return options;
  }

  private static boolean namesInput(ParseResult root, String name) {
    OptionSpec option = root.subcommand().commandSpec().optionsMap().get(name);
    return option != null && InputPath.isTypeOf(option);
  }
}
