package io.polyeval.spectral;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.spectral.SpectralRows.Row;
import io.polyeval.spectral.blocks.BlockPolynomials;
import io.polyeval.spectral.blocks.DiagonalBlock;
import io.polyeval.spectral.blocks.JordanStructure;
import io.polyeval.spectral.field.PrimaryFactor;
import io.polyeval.spectral.vectors.BlockVectors;
import io.polyeval.spectral.vectors.BlockVectors.Wanted;
import io.polyeval.spectral.work.Labour;
import io.polyeval.spectral.work.SpectralCosts;
import io.polyeval.support.Internal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The eigenvalues of a matrix over the rationals or a prime field, with their Jordan blocks, their
 * eigenvectors and their projectors. Every result is checked: a wrong one throws {@link
 * CheckFailedException}, but for a chance below 2^-40. A step that would not fit half of the heap
 * throws {@link IllegalArgumentException}. Immutable and thread-safe.
 */
public final class Eigenstructure {
  private final int size;
  private final Labour labour;
  private final List<DiagonalBlock> blocks;
  private final List<List<PrimaryFactor>> factors;

  /** For each factor, in order, where it occurs. */
  private final SortedMap<Elements, List<Source>> sources = new TreeMap<>(BlockPolynomials.ORDER);

  /** A factor of one of the blocks, by the numbers of both. */
  private record Source(int block, int factor) {}

  /** The vectors that one block has for a factor. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
  private record Share(int[] places, Elements values) {}

  private Eigenstructure(SquareMatrix matrix, Labour labour) {
    BlockPolynomials.requireField(matrix.stored());
    size = matrix.size();
    this.labour = labour;
    blocks = DiagonalBlock.independent(matrix.stored());
    factors =
        labour.share(
            blocks.stream().map(DiagonalBlock::matrix).toList(),
            SpectralCosts::whole,
            JordanStructure::of);
    for (int block = 0; block < blocks.size(); block++) {
      for (int i = 0; i < factors.get(block).size(); i++) {
        sources
            .computeIfAbsent(factors.get(block).get(i).polynomial(), f -> new ArrayList<>())
            .add(new Source(block, i));
      }
    }
  }

  /**
   * Finds the eigenvalues and their Jordan blocks.
   *
   * @throws IllegalArgumentException unless the entries are rational or modulo a prime
   */
  public static Eigenstructure of(SquareMatrix matrix) {
    return of(matrix, Labour.local(Runtime.getRuntime().maxMemory() / 2));
  }

  /**
   * As {@link #of(SquareMatrix)}, with blocks, primes, factors and vectors dealt out to workers.
   *
   * @hidden
   */
  @Internal
  public static Eigenstructure of(SquareMatrix matrix, Labour labour) {
    return new Eigenstructure(matrix, labour);
  }

  /** Returns one for each irreducible factor, by degree and then by coefficients from the top. */
  public List<Eigenvalue> eigenvalues() {
    return sources.values().stream().map(this::eigenvalue).toList();
  }

  private Eigenvalue eigenvalue(List<Source> where) {
    List<PrimaryFactor> own =
        where.stream().map(at -> factors.get(at.block).get(at.factor)).toList();
    return new Eigenvalue(
        own.get(0).polynomial(),
        own.stream().flatMap(f -> f.blocks().stream()).sorted(Comparator.reverseOrder()).toList());
  }

  /**
   * Computes a basis of the eigenspace of each eigenvalue t, without dividing by anything in t.
   * Over the rationals the coefficients of a vector are integers with no common factor.
   */
  public List<SpectralRows> eigenvectors() {
    return compute(Wanted.EIGENVECTORS, this::basis);
  }

  /** Computes those bases in reduced row echelon form, whose exact numbers are often far longer. */
  public List<SpectralRows> normalizedEigenvectors() {
    return compute(Wanted.NORMALIZED_EIGENVECTORS, this::basis);
  }

  /** Computes for each factor f the projector on the kernel of f(A)^n along the other kernels. */
  public List<SpectralRows> projectors() {
    return compute(Wanted.PROJECTORS, this::projector);
  }

  private List<SpectralRows> compute(
      Wanted wanted, BiFunction<Eigenvalue, List<Share>, SpectralRows> assembly) {
    List<List<Elements>> found =
        labour.share(
            IntStream.range(0, blocks.size())
                .mapToObj(i -> new BlockVectors(blocks.get(i).matrix(), factors.get(i), wanted))
                .toList(),
            BlockVectors::seconds,
            BlockVectors::compute);
    List<SpectralRows> results = new ArrayList<>();
    for (List<Source> where : sources.values()) {
      List<Share> shares =
          where.stream()
              .map(
                  at ->
                      new Share(blocks.get(at.block).places(), found.get(at.block).get(at.factor)))
              .toList();
      results.add(assembly.apply(eigenvalue(where), shares));
    }
    return List.copyOf(results);
  }

  /** Blocks have no place in common, so sorting their echelon forms together gives that of all. */
  private SpectralRows basis(Eigenvalue eigenvalue, List<Share> shares) {
    int terms = eigenvalue.degree();
    List<Row> rows = new ArrayList<>();
    for (Share share : shares) {
      for (int first = 0; first < share.values.size(); first += share.places.length * terms) {
        rows.add(new Row(share.places, share.values, first));
      }
    }
    rows.sort(Comparator.comparingInt(row -> leadingPlace(row, terms)));
    return new SpectralRows(eigenvalue, size, terms, rows);
  }

  private static int leadingPlace(Row row, int terms) {
    int at = 0;
    while (row.values().isZero(row.first() + at)) {
      at++;
    }
    return row.places()[at / terms];
  }

  private SpectralRows projector(Eigenvalue eigenvalue, List<Share> shares) {
    Row zeros = new Row(new int[0], eigenvalue.polynomial(), 0);
    List<Row> rows = new ArrayList<>(Collections.nCopies(size, zeros));
    for (Share share : shares) {
      for (int i = 0; i < share.places.length; i++) {
        rows.set(share.places[i], new Row(share.places, share.values, i * share.places.length));
      }
    }
    return new SpectralRows(eigenvalue, size, 1, rows);
  }
}
