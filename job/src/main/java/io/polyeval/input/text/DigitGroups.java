package io.polyeval.input.text;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.Cell.Gap;

/**
 * Finds numbers that a thousands separator or a decimal comma has cut into several cells. It sees
 * every cell of a row, in constant memory.
 *
 * <p>A run is a stretch of cells joined by a bare comma, or by one space. A row is refused if it
 * has several runs, set apart in another way, and each could be one number: {@code [1,234, 2,500]}
 * is, but neither {@code [1,200,3]} nor {@code [1,2,3, 4,5,6]}.
 */
final class DigitGroups {
  private static final int GROUP = 3;

  private final Runs commas = new Runs(Gap.COMMA);
  private final Runs spaces = new Runs(Gap.SPACE);
  private final boolean refusesZeros;
  private final boolean isBracketed;
  private boolean isPadded;
  private boolean mayLead;

  /** A row of CSV may be {@code 1,007}, but a list or a row in brackets is then one number. */
  DigitGroups(boolean isBracketed, boolean isList) {
    this.isBracketed = isBracketed;
    refusesZeros = isBracketed || isList;
  }

  void add(Cell cell) {
    if (cell.isBlank()) {
      return; // A comma may close a line.
    }
    int digits = cell.quoted ? 0 : cell.leadingDigits();
    boolean whole = !cell.quoted && cell.isInteger();
    if (refusesZeros && !isPadded && cell.isPadded()) {
      boolean joined =
          mayLead && !cell.isSigned() && (cell.gap == Gap.COMMA || cell.gap == Gap.SPACE);
      if (joined && digits == GROUP) {
        throw new BadValueException(
            BadValueException.quote(cell.written())
                + " seems to follow a thousands separator; write the digits of a number together,"
                + " and no zeros in front");
      }
      // In India, a lakh is 1,00,000.
      isPadded = !(joined && digits == 2);
    }
    mayLead = whole && digits <= GROUP;
    commas.add(cell, digits, whole);
    spaces.add(cell, digits, whole);
  }

  void endRow() {
    isPadded &= isBracketed;
    mayLead = false;
    if (commas.endRow()) {
      throw new BadValueException(
          "a comma between digits may be a decimal comma or a thousands separator; write a decimal"
              + " point and no grouping, and a space after every comma that separates numbers");
    }
    if (spaces.endRow()) {
      throw new BadValueException(
          "a space between digits may be a thousands separator; write no grouping, and the same"
              + " separator between all numbers");
    }
  }

  private static final class Runs {
    private final Gap joint;
    private boolean isHonest;
    private boolean sawJoint;
    private boolean sawBreak;
    private boolean sawWrap;
    private boolean sawFraction;

    private boolean takesFraction;
    private boolean takesGroup;
    private boolean isComplete = true;
    private boolean isFraction;

    Runs(Gap joint) {
      this.joint = joint;
    }

    void add(Cell cell, int digits, boolean whole) {
      if (isHonest) {
        return;
      }
      if (cell.gap == joint) {
        boolean unsigned = digits > 0 && !cell.isSigned();
        boolean group = unsigned && takesGroup && digits == GROUP;
        boolean lakh = unsigned && takesGroup && digits == 2 && whole && joint == Gap.COMMA;
        isFraction = !group && unsigned && takesFraction && !cell.hasPoint();
        isComplete = group || isFraction;
        isHonest = !isComplete && !lakh;
        takesGroup = whole && (group || lakh);
        takesFraction = false;
        sawJoint = true;
        return;
      }
      endRun();
      sawWrap |= cell.gap == Gap.COMMA_AND_LINE;
      // Aligned columns have one space or several, so more spaces set nothing apart.
      sawBreak |=
          joint == Gap.COMMA
              ? cell.gap != Gap.NONE && cell.gap != Gap.COMMA_AND_LINE
              : cell.gap != Gap.NONE && cell.gap != Gap.BLANKS;
      takesGroup = whole && digits <= GROUP && !cell.isPadded();
      takesFraction = joint == Gap.COMMA && (whole || cell.hasGroupingPoints());
    }

    private void endRun() {
      isHonest |= !isComplete;
      sawFraction |= isFraction;
      isFraction = false;
      isComplete = true;
    }

    boolean endRow() {
      endRun();
      // A list without spaces may be wrapped after any comma, so that alone proves little.
      boolean refused = !isHonest && sawJoint && (sawBreak || (sawWrap && !sawFraction));
      isHonest = false;
      sawJoint = false;
      sawBreak = false;
      sawWrap = false;
      sawFraction = false;
      return refused;
    }
  }
}
