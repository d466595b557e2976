package io.polyeval.cli.option;

import io.polyeval.input.JobInput;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose where coefficients live. */
public final class RingOptions {
  /** Puts these options after those of the command in the help. */
  private static final int PLACE = 800;

  /** The fields of proof systems; for the two curves, their scalar fields. */
  private static final Map<String, String> NAMED =
      Map.of(
          "goldilocks", "2^64 - 2^32 + 1",
          "babybear", "2^31 - 2^27 + 1",
          "koalabear", "2^31 - 2^24 + 1",
          "bn254", "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001",
          "bls12-381", "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");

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
    if (order != null && (isFloat || !moduli.isEmpty())) {
      throw new InputException("--gf cannot go with --mod or --float; give one ring");
    }
    field();
    if (isFloat && (!moduli.isEmpty() || extension != null)) {
      throw new InputException("--float cannot go with --mod or --ext; give one ring");
    }
    givenRings().forEach(this::extended);
  }

  /**
   * Returns the field of {@code --gf}, if that is given. It is made once, since that takes time.
   */
  public Optional<FieldOption> field() {
    if (field == null && order != null) {
      String[] power = order.strip().split("\\^", 2);
      String prime = NAMED.get(power[0].toLowerCase(Locale.ROOT).replace('_', '-'));
      String size = prime == null ? order : "(" + prime + ")^" + (power.length > 1 ? power[1] : 1);
      field = FieldOption.read(size, extension);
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
    if (rings.isEmpty() && extension != null) {
      throw new InputException("--ext needs the modulus of its coefficients; give --mod or --gf");
    }
    return rings.isEmpty()
        ? List.of(Rationals.INSTANCE)
        : rings.stream().map(this::extended).toList();
  }

  boolean isFloat() {
    return isFloat;
  }

  boolean isExtension() {
    return extension != null && order == null;
  }

  private Domain extended(IntegersMod ring) {
    return extension == null ? ring : ValueExpressions.extension("--ext", extension, ring);
  }

  private static Optional<IntegersMod> stated(List<? extends JobInput> inputs) {
    return inputs.stream()
        .flatMap(input -> input.statedModulus().map(value -> ring(input.name(), value)).stream())
        .findFirst();
  }

  private List<IntegersMod> givenRings() {
    List<IntegersMod> rings = new ArrayList<>();
    for (String list : moduli) {
      if (GROUPED.matcher(list).find()) {
        throw new InputException("--mod: a comma separates moduli; write no thousands separators");
      }
      for (String text : list.split(",", -1)) {
        rings.add(ring("--mod", modulus(text.strip())));
      }
    }
    return rings;
  }

  private static BigInteger modulus(String text) {
    String name = text.toLowerCase(Locale.ROOT).replace('_', '-');
    if (!NAMED.containsKey(name) && (text.isEmpty() || Character.isLetter(text.charAt(0)))) {
      throw new InputException(
          "--mod: \""
              + text
              + "\" is no modulus; give a number, or goldilocks, babybear, koalabear, bn254 or bls12-381");
    }
    return ValueExpressions.integer("--mod", NAMED.getOrDefault(name, text));
  }

  private static IntegersMod ring(String source, BigInteger modulus) {
    if (modulus.bitLength() > InputLimits.MAX_MODULUS_BITS) {
      throw new InputException(
          source, 0, "the modulus is past the limit of " + InputLimits.MAX_MODULUS_BITS + " bits");
    }
    if (modulus.compareTo(BigInteger.TWO) < 0) {
      throw new InputException(source, 0, "the modulus must be at least 2, not " + modulus);
    }
    return new IntegersMod(modulus);
  }
}
