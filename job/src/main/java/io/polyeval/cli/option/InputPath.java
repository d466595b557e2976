package io.polyeval.cli.option;

import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The value of an option that names input files. An option of one of these types needs no more: its
 * files are spooled, listed, recorded in {@code _run.json}, opened and watched for changes.
 */
public sealed interface InputPath {
  /** Returns the path as it was given. */
  String text();

  /** Tells whether an option has such values. */
  static boolean isTypeOf(OptionSpec option) {
    return InputPath.class.isAssignableFrom(option.auxiliaryTypes()[0]);
  }

  /** Teaches the types to a parser and to the commands that it has. */
  static CommandLine register(CommandLine parser) {
    return parser
        .registerConverter(OfPolynomial.class, OfPolynomial::new)
        .registerConverter(OfList.class, OfList::new)
        .registerConverter(OfRows.class, OfRows::new);
  }

  /** An expression, or a list of coefficients. */
  record OfPolynomial(String text) implements InputPath {}

  /** A table that gives one list of numbers. */
  record OfList(String text) implements InputPath {}

  /** A table whose rows count. */
  record OfRows(String text) implements InputPath {}
}
