package io.polyeval.cli.option;

import io.polyeval.input.JobInput;
import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.IntegersMod;
import io.polyeval.spark.rings.FieldOption;
import io.polyeval.spark.rings.RingText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose where coefficients live. */
public final class RingOptions {
  /** Puts these options after those of the command in the help. */
  private static final int PLACE = 800;

  /** A group of thousands with a leading zero, which nobody writes in a list of moduli. */
  private static final Pattern GROUPED = Pattern.compile("\\d,0\\d\\d(,|$)");

  @Option(
      names = "--mod",
      order = PLACE + 1,
      paramLabel = "M",
      description = {
        "Compute in Z/M, for any M >= 2: decimal, 0x hex, arithmetic such as 2^61-1, or goldilocks,"
            + " babybear, koalabear, bn254, bls12-381. eval and arith take several: M1,M2,...",
        "Default: the modulus that the input states, or else exact integers and fractions."
      })
  private List<String> moduli = new ArrayList<>();

  @Option(
      names = "--gf",
      order = PLACE + 2,
      paramLabel = "Q",
      description =
          "Compute in the field of Q = p^k elements, such as 256 or 2^8. An element is the integer"
              + " whose digits in base p are its coefficients (eval, interpolate, extend, matrix).")
  private @Nullable String order;

  @Option(
      names = "--ext",
      order = PLACE + 3,
      paramLabel = "F",
      description = {
        "Compute in (Z/M)[t]/(F), for a monic polynomial F in t (eval, interpolate, extend, matrix).",
        "With --gf: the field's irreducible polynomial, in t or as an integer such as 0x11b."
            + " Default: 0x11d for 2^8, 0x1002d for 2^16."
      })
  private @Nullable String extension;

  @Option(
      names = "--float",
      order = PLACE + 4,
      description = "Compute with IEEE doubles (eval, matrix).")
  private boolean isFloat;

  private @Nullable FieldOption field;

  /** Refuses what is wrong whatever the input. */
  public void validate() {
    RingText.requireOne(!moduli.isEmpty(), order != null, extension != null, isFloat);
    field();
    givenRings().forEach(this::extended);
  }

  /**
   * Returns the field of {@code --gf}, if that is given. It is made once, since that takes time.
   */
  public Optional<FieldOption> field() {
    if (field == null && order != null) {
      field = RingText.field(order, extension);
    }
    return Optional.ofNullable(field);
  }

  public void refuseExtension(String command) {
    if (order != null || extension != null) {
      throw new InputException(
          (command + " does not take " + (order != null ? "--gf" : "--ext"))
              + "; eval, interpolate, extend and matrix do");
    }
  }

  public void refuseFloat(String command) {
    if (isFloat) {
      throw new InputException(command + " is exact and does not take --float; eval and matrix do");
    }
  }

  /**
   * Returns the domain under each modulus. Without --mod, the first that an input states counts.
   */
  List<Domain> domains(List<? extends JobInput> inputs) {
    if (isFloat) {
      return List.of(Doubles.INSTANCE);
    }
    if (order != null) {
      return List.of(field().orElseThrow().field());
    }
    List<IntegersMod> rings = moduli.isEmpty() ? stated(inputs).stream().toList() : givenRings();
    return rings.isEmpty()
        ? List.of(RingText.withoutModulus(extension))
        : rings.stream().map(this::extended).toList();
  }

  boolean isFloat() {
    return isFloat;
  }

  boolean isExtension() {
    return extension != null && order == null;
  }

  private Domain extended(IntegersMod ring) {
    return RingText.extended(ring, extension);
  }

  private static Optional<IntegersMod> stated(List<? extends JobInput> inputs) {
    return inputs.stream()
        .flatMap(
            input ->
                input.statedModulus().map(value -> RingText.residues(input.name(), value)).stream())
        .findFirst();
  }

  private List<IntegersMod> givenRings() {
    List<IntegersMod> rings = new ArrayList<>();
    for (String list : moduli) {
      if (GROUPED.matcher(list).find()) {
        throw new InputException("--mod: a comma separates moduli; write no thousands separators");
      }
      for (String text : list.split(",", -1)) {
        rings.add(RingText.residues(text));
      }
    }
    return rings;
  }
}
