package io.polyeval.ring.plain;

import io.polyeval.ring.Elements;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.binary.BinaryProduct;
import io.polyeval.ring.plain.binary.LogTables;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A modular domain taken modulo one prime power p^k of its modulus. Elements are equal exactly if
 * they are in every component, and a random point tells polynomials apart there as well as in the
 * component's smallest field of residues. Thread-safe.
 */
public final class Component {
  /** A base that could not be split is taken to have no prime below 2^this. */
  public static final int UNSPLIT_BITS = 32;

  /** Fields of this many bits serve any check, so no more is asked of a polynomial's factors. */
  private static final int AMPLE_BITS = 128;

  /** With fewer bits than this from each point, one point of an extension costs less. */
  private static final int MIN_BITS_PER_PROBE = 3;

  /** More moduli than a job takes in one pass. Past that the cache starts afresh. */
  private static final int CACHED = 256;

  private static final Map<Key, List<Component>> KNOWN = new ConcurrentHashMap<>();

  private record Key(
      IntegersMod whole, Optional<WordArray> polynomial, @Nullable GaloisField field) {}

  private final Optional<WordArray> polynomial;
  private final IntegersMod whole;
  private final PrimePower factor;
  private final IntegersMod residues;
  private final double fieldBits;
  private final double fieldSize;

  /** The domain, if its elements are integers. Modulo 2 they are loaded as they are, packed. */
  private final @Nullable GaloisField field;

  private final boolean isPacked;
  private final @Nullable LogTables logarithms;
  private @Nullable BinaryEmbedding embedding;

  private Component(Key ring, PrimePower factor) {
    polynomial = ring.polynomial;
    whole = ring.whole;
    this.factor = factor;
    residues = new IntegersMod(factor.value());
    field = ring.field;
    isPacked = field != null && whole.modulus().equals(BigInteger.TWO);
    logarithms =
        isPacked && degree() <= LogTables.MAX_DEGREE
            ? new LogTables(polynomial.orElseThrow().words())
            : null;
    int degree = field == null ? 1 : degree();
    if (field == null && polynomial.isPresent() && factor.isPrime()) {
      IntegersMod prime = new IntegersMod(factor.base());
      WordArray f = new WordArray(reduce(polynomial.get(), prime), prime.width());
      degree = Irreducibles.leastFactorDegree(prime, f, (int) Math.ceil(AMPLE_BITS / primeBits()));
    }
    fieldBits = degree * primeBits();
    boolean isField = factor.isPrime() && degree == degree();
    fieldSize = isField ? factor.base().pow(degree).doubleValue() : Double.POSITIVE_INFINITY;
  }

  /** Returns the components of Z/M or of an extension of it. */
  public static List<Component> of(IntegersMod whole, Optional<WordArray> polynomial) {
    return of(new Key(whole, polynomial, null));
  }

  /** Returns the one component of a field of degree 2 or more. */
  public static List<Component> of(GaloisField field) {
    return of(
        new Key(field.extension().base(), Optional.of(field.extension().polynomial()), field));
  }

  private static List<Component> of(Key ring) {
    if (KNOWN.size() > CACHED) {
      KNOWN.clear();
    }

    return KNOWN.computeIfAbsent(
        ring,
        key ->
            PrimePower.split(key.whole.modulus()).stream()
                .map(factor -> new Component(key, factor))
                .toList());
  }

  /** Returns p^k. */
  public PrimePower factor() {
    return factor;
  }

  /** Returns the number of elements modulo p if those are known to form a field, else infinity. */
  public double fieldSize() {
    return fieldSize;
  }

  /** Returns a bound under the bits of each of its fields of residues. */
  public double fieldBits() {
    return fieldBits;
  }

  int degree() {
    return polynomial.map(f -> f.size() - 1).orElse(1);
  }

  private double primeBits() {
    if (!factor.isPrime()) {
      return UNSPLIT_BITS;
    }
    return Math.min(AMPLE_BITS, log2(factor.base().doubleValue()));
  }

  /** Returns new arithmetic on the words that {@link #load} gives. */
  public PlainRing ring() {
    if (isPacked) {
      return new PackedBinaryRing(polynomial.orElseThrow().words(), logarithms);
    }
    PlainRing base = ringOfResidues();
    return polynomial.isPresent() ? PlainExtension.of(base, loadResidues(polynomial.get())) : base;
  }

  private PlainRing ringOfResidues() {
    return wraps() ? new PowerOfTwoRing(residues) : PlainRing.of(residues);
  }

  private boolean wraps() {
    return factor.base().equals(BigInteger.TWO)
        && factor.exponent() > 1
        && factor.exponent() <= Long.SIZE;
  }

  /** Returns elements of the domain modulo p^k, for reading only. */
  public long[] load(Elements elements) {
    if (field == null) {
      return loadResidues(elements);
    }
    return (isPacked ? (WordArray) elements : field.toExtension((WordArray) elements)).words();
  }

  private long[] loadResidues(Elements elements) {
    WordArray given = ((WordArray) elements).withWidth(whole.width());
    if (!wraps()) {
      return reduce(given, residues);
    }
    long mask = residues.modulus().longValue() - 1;
    long[] low = new long[given.size()];
    Arrays.setAll(low, i -> given.words()[i * given.width()] & mask);
    return low;
  }

  /** Returns elements of the domain that {@link #load} takes to these words. */
  public Elements lift(long[] words) {
    if (field != null) {
      return isPacked
          ? new WordArray(words, field.width())
          : field.fromExtension(new WordArray(words, field.extension().width()));
    }
    int width = ringOfResidues().width;
    long[] wide = new long[words.length / width * whole.width()];
    for (int i = 0; i < words.length; i++) {
      wide[i / width * whole.width() + i % width] = words[i];
    }
    return new WordArray(wide, degree() * whole.width());
  }

  /** Returns elements of the domain modulo p, each in as many words, for reading only. */
  public long[] loadModuloPrime(Elements elements) {
    if (field != null) {
      return load(elements);
    }
    return reduce(((WordArray) elements).withWidth(whole.width()), new IntegersMod(factor.base()));
  }

  private long[] reduce(WordArray given, IntegersMod target) {
    if (target.equals(whole)) {
      return given.words();
    }
    if (target.width() == 1) {
      return new OneWordRing(target).remainders(given);
    }
    IntegersMod.ResidueBuilder reduced = target.builder();
    for (int i = 0; i < given.size(); i++) {
      reduced.add(given.get(i));
    }
    return reduced.build().words();
  }

  /**
   * Returns random points, at all of which a polynomial other than zero, of at most this total
   * degree, vanishes with a chance below 2^-{@link Probe#BITS} (Schwartz and Zippel).
   */
  public List<Probe> probes(double degree, Random random) {
    BinaryEmbedding packed = embeddingFor(degree);
    int d = probeDegree(degree);
    if (d == 1) {
      return Stream.generate(
              () ->
                  new Probe(
                      this::load, ring(), packed == null ? ring() : packed.ring(), packed, random))
          .limit(probeCount(degree))
          .toList();
    }
    // Every field of residues of the larger ring holds a root of f, so it has p^d elements or more.

    WordArray f = Irreducibles.of(new IntegersMod(factor.base()), d);
    PlainRing ring = ring();
    long[] lifted = new long[f.size() * ring.width];
    for (int i = 0; i < f.size(); i++) {
      System.arraycopy(ring.element(f.get(i)), 0, lifted, i * ring.width, ring.width);
    }
    return List.of(new Probe(this::load, ring, PlainExtension.of(ring, lifted), null, random));
  }

  /** Returns about how many products of elements one product at each of the probes costs. */
  public double probeCost(double degree) {
    int d = probeDegree(degree);
    return d == 1 ? probeCount(degree) : (double) d * (d + 2);
  }

  /** Modulo 2, returns the packed ring of the probes, if its fields are large enough. */
  private synchronized @Nullable BinaryEmbedding embeddingFor(double degree) {
    if (!factor.value().equals(BigInteger.TWO) || degree() > BinaryProduct.MAX_DEGREE) {
      return null;
    }
    if (embedding == null) {
      long[] f = polynomial.map(this::loadResidues).orElse(new long[] {0, 1});
      embedding = BinaryEmbedding.of(f, (int) Math.round(fieldBits));
    }
    return embedding.fieldBits - log2(degree) >= MIN_BITS_PER_PROBE ? embedding : null;
  }

  private double bitsPerProbe(double degree) {
    BinaryEmbedding packed = embeddingFor(degree);
    return (packed == null ? fieldBits : packed.fieldBits) - log2(degree);
  }

  private int probeDegree(double degree) {
    return bitsPerProbe(degree) >= MIN_BITS_PER_PROBE || !factor.isPrime()
        ? 1
        : (int) Math.ceil((Probe.BITS + log2(degree)) / primeBits());
  }

  private int probeCount(double degree) {
    return (int) Math.ceil(Probe.BITS / Math.max(1, bitsPerProbe(degree)));
  }

  private static double log2(double x) {
    return Math.log(Math.max(1, x)) / Math.log(2);
  }
}
