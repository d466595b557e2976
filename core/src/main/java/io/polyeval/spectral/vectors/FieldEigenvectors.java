package io.polyeval.spectral.vectors;

import io.polyeval.matrix.horner.HornerSetup;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spectral.field.Echelon;
import io.polyeval.spectral.field.PolynomialImages;
import io.polyeval.spectral.field.PrimaryFactor;
import io.polyeval.spectral.field.ShortPolynomials;
import io.polyeval.spectral.lift.PrimeImage;
import io.polyeval.spectral.work.Labour;
import io.polyeval.spectral.work.SpectralCosts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Eigenvectors modulo a prime, after Tajima, Ohara and Terui. With ψ(x, t) = (f(x) - f(t))/(x - t),
 * any u in the kernel of f(A) gives the eigenvector ψ(A, t)u of the root t, and such u whose
 * sequences u, Au, ... are independent give independent eigenvectors.
 *
 * <p>If all Jordan blocks of f have one size, u = h(A)v, where fh is the minimal polynomial. If
 * not, that reaches only the largest blocks. Then h leaves out f altogether, and the kernel is
 * found by elimination within the span of such vectors.
 *
 * <p>The vectors v are the same under every prime, so the results are images of one exact result.
 */
final class FieldEigenvectors {
  /** Once a vector has failed, rounds take this many more than they need. */
  private static final int SPARE_VECTORS = 2;

  /** A random vector is of use with a chance of a half or more; then the prime must be unlucky. */
  private static final int MAX_IDLE_ROUNDS = 20;

  private final StoredMatrix matrix;
  private final IntegersMod domain;
  private final PlainRing field;
  private final Labour labour;
  private final List<Integer> choices = new ArrayList<>();

  /** The vectors of one factor between the two halves of the work. */
  private record Start(HornerSetup step, PrimaryFactor factor, List<WordArray> vectors)
      implements Serializable {}

  private FieldEigenvectors(StoredMatrix matrix, Labour labour) {
    this.matrix = matrix;
    domain = Rings.modular(matrix.domain()).base();
    field = PlainRing.of(domain);
    this.labour = labour;
  }

  /** Returns a basis for each factor, or nothing if exact factors met an unlucky prime. */
  static Optional<PrimeImage> of(
      StoredMatrix matrix, List<PrimaryFactor> factors, boolean normalize, Labour labour) {
    FieldEigenvectors search = new FieldEigenvectors(matrix, labour);
    List<Start> starts = search.starts(factors);
    List<List<PrimeImage>> found =
        labour.share(
            starts,
            start -> SpectralCosts.steps(matrix, steps(start.factor, normalize)),
            (start, own) ->
                new FieldEigenvectors(start.step.matrix, own)
                    .finish(start, normalize).stream().toList());
    List<PrimeImage> images = found.stream().flatMap(List::stream).toList();
    images.forEach(image -> search.choices.addAll(image.choices()));
    return images.size() < factors.size()
        ? Optional.empty()
        : Optional.of(
            new PrimeImage(
                search.choices, images.stream().map(image -> image.pieces().get(0)).toList()));
  }

  /** Returns the work of a factor, in products with a vector; elimination costs a few times one. */
  private static double steps(PrimaryFactor factor, boolean normalize) {
    return (double) factor.degree() * factor.multiplicity() * (normalize ? 4 : 1);
  }

  private static boolean isEven(PrimaryFactor factor) {
    return factor.multiplicity() == factor.exponent() * factor.blocks().size();
  }

  /** Returns for each factor its vectors u, or a basis of the kernel of f(A)^e; or no starts. */
  private List<Start> starts(List<PrimaryFactor> factors) {
    HornerSetup step = HornerSetup.product(matrix, labour.taskBytes());
    WordArray minimal = PrimaryFactor.minimalPolynomial(field, factors);
    List<WordArray> cofactors = new ArrayList<>();
    List<KrylovSpan> spans = new ArrayList<>();
    for (PrimaryFactor f : factors) {
      int power = isEven(f) ? 1 : f.exponent();
      int dimension = f.degree() * (isEven(f) ? f.blocks().size() : f.multiplicity());
      cofactors.add(ShortPolynomials.quotient(field, minimal, f.power(field, power)).orElseThrow());
      spans.add(new KrylovSpan(step, field, dimension, f.degree() * power, isEven(f)));
    }
    if (!fill(factors, cofactors, spans)) {
      return List.of();
    }
    return IntStream.range(0, factors.size())
        .mapToObj(
            i ->
                new Start(
                    step,
                    factors.get(i),
                    isEven(factors.get(i)) ? spans.get(i).generators() : spans.get(i).basis()))
        .toList();
  }

  /**
   * Offers h(A)v to each span until all are full. Unit vectors v give the simplest results, but
   * many of them may be useless, so after one failure v has random zeros and ones.
   */
  private boolean fill(
      List<PrimaryFactor> factors, List<WordArray> cofactors, List<KrylovSpan> spans) {
    int size = matrix.size();
    SplittableRandom random = new SplittableRandom(size);
    List<Integer> open = IntStream.range(0, spans.size()).boxed().toList();
    boolean failed = false;
    for (int used = 0, idle = 0; !open.isEmpty() && idle < MAX_IDLE_ROUNDS; idle++) {
      int needed =
          open.stream()
              .mapToInt(i -> factors.get(i).blocks().size() - spans.get(i).generators().size())
              .min()
              .orElseThrow();
      failed |= needed < 1;
      int count = failed ? Math.max(1, needed) + SPARE_VECTORS : needed;
      Elements vectors =
          failed
              ? domain.elements(random.longs((long) count * size, 0, 2).toArray())
              : Vectors.units(domain, size, used, count);
      List<WordArray> images =
          PolynomialImages.of(matrix, open.stream().map(cofactors::get).toList(), vectors, labour);
      for (int i = 0; i < open.size(); i++) {
        KrylovSpan span = spans.get(open.get(i));
        for (int v = 0; v < count && !span.isFull(); v++) {
          boolean kept = span.offer(images.get(i).slice(v * size, (v + 1) * size));
          choices.add(kept ? 1 : 0);
          failed |= !kept;
          idle = kept ? -1 : idle;
        }
      }
      used += count;
      open = open.stream().filter(i -> !spans.get(i).isFull()).toList();
    }
    return open.isEmpty();
  }

  private Optional<PrimeImage> finish(Start start, boolean normalize) {
    PrimaryFactor f = start.factor;
    List<WordArray> generators = isEven(f) ? start.vectors : kernelGenerators(start);
    if (generators.size() != f.blocks().size()) {
      return Optional.empty();
    }
    WordArray basis = eigenvectors(start.step, f, join(generators));
    return (normalize ? normalized(basis, f) : Optional.of(basis))
        .map(vectors -> new PrimeImage(choices, List.of(vectors)));
  }

  private static WordArray join(List<WordArray> vectors) {
    return (WordArray) Vectors.join(List.copyOf(vectors));
  }

  /** Picks from the kernel's reduced echelon form, whose exact entries are as short as any. */
  private List<WordArray> kernelGenerators(Start start) {
    PrimaryFactor f = start.factor;
    int size = matrix.size();
    int dimension = f.degree() * f.blocks().size();
    List<WordArray> basis = start.vectors;
    WordArray images =
        PolynomialImages.of(matrix, List.of(f.residues()), join(basis), labour).get(0);
    Echelon image = new Echelon(field, size, basis.size());
    Echelon kernel = new Echelon(field, size, basis.size());
    List<long[]> independent = new ArrayList<>();
    for (int i = 0; i < basis.size(); i++) {
      long[] vector = basis.get(i).words().clone();
      if (image.add(images.slice(i * size, (i + 1) * size).words())) {
        independent.add(vector);
      } else {
        long[] weights = image.relation();
        for (int j = 0; j < independent.size(); j++) {
          field.addMultiple(vector, 0, independent.get(j), size, weights, j);
        }
        kernel.add(vector);
      }
    }
    if (kernel.rank() != dimension) {
      return List.of();
    }
    choices.addAll(kernel.pivotColumns());
    KrylovSpan span = new KrylovSpan(start.step, field, dimension, f.degree(), true);
    for (long[] row : kernel.reducedRows()) {
      choices.add(span.offer(new WordArray(row, field.width)) ? 1 : 0);
    }
    return span.generators();
  }

  /** Horner's rule for f(A)u passes through the coefficients of ψ(A, t)u, from the top down. */
  private WordArray eigenvectors(HornerSetup step, PrimaryFactor f, WordArray vectors) {
    int degree = f.degree();
    int width = field.width;
    long[] all = new long[Math.multiplyExact(vectors.words().length, degree)];
    long[] sums = vectors.words();
    for (int k = degree - 1; k >= 0; k--) {
      for (int at = 0; at < vectors.size(); at++) {
        for (int word = 0; word < width; word++) {
          all[(at * degree + k) * width + word] = sums[at * width + word];
        }
      }
      if (k > 0) {
        sums = ((WordArray) step.apply(new WordArray(sums, width))).words();
        field.addMultiple(sums, 0, vectors.words(), vectors.size(), f.residues().words(), k);
      }
    }
    return new WordArray(all, width);
  }

  /** The one step that divides by polynomials in t. Under an unlucky prime it may throw. */
  private Optional<WordArray> normalized(WordArray basis, PrimaryFactor f) {
    PlainRing ring = f.degree() == 1 ? field : PlainRing.of(domain, Optional.of(f.residues()));
    int count = f.blocks().size();
    int length = matrix.size() * f.degree();
    Echelon echelon =
        new Echelon(
            ring,
            x ->
                ShortPolynomials.negatedInverse(field, new WordArray(x, field.width), f.residues())
                    .words(),
            matrix.size(),
            count);
    for (int i = 0; i < count; i++) {
      if (!echelon.add(basis.slice(i * length, (i + 1) * length).words())) {
        return Optional.empty();
      }
    }
    choices.addAll(echelon.pivotColumns());
    return Optional.of(
        join(echelon.reducedRows().stream().map(row -> new WordArray(row, field.width)).toList()));
  }
}
