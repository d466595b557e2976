package io.polyeval.spectral.field;

import io.polyeval.matrix.horner.HornerSetup;
import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.plan.MatrixCostModel;
import io.polyeval.matrix.plan.MatrixSchedule;
import io.polyeval.matrix.plan.PreparedFunction;
import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.product.RowCombinations;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spectral.work.Labour;
import io.polyeval.spectral.work.SpectralCosts;
import io.polyeval.support.Counts;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The vectors g(A)v for several polynomials g, modulo a prime. Few polynomials on many vectors each
 * take the split Horner rule. Otherwise all of them share the baby steps v, Av, A^2 v, ..., and no
 * giant step is left.
 */
public final class PolynomialImages {
  private PolynomialImages() {}

  private record Piece(StoredMatrix matrix, List<WordArray> polynomials, Elements vectors)
      implements Serializable {}

  /** Returns the images of the vectors under each polynomial; there is at least one of both. */
  public static List<WordArray> of(
      StoredMatrix matrix, List<WordArray> polynomials, Elements vectors, Labour labour) {
    int size = matrix.size();
    int count = vectors.size() / size;
    int length = length(polynomials);
    double density = (double) matrix.entries().size() / size / size;
    // Both in products of a dense matrix with a vector.
    double shared = (double) count * length * (density + (double) polynomials.size() / size);
    double each = 2 * Math.sqrt(length) * count + size * Counts.log2(length) / 2;
    if (each * polynomials.size() < shared) {
      return labour.share(
          polynomials.stream().map(g -> new Piece(matrix, List.of(g), vectors)).toList(),
          piece -> SpectralCosts.products(matrix, each / size),
          PolynomialImages::bySplitHorner);
    }
    double seconds = SpectralCosts.products(matrix, shared / size);
    long bytesPerEntry = 2L * Double.BYTES * matrix.cost().planes() * (length + polynomials.size());
    int block =
        Math.min(
            BlockSizes.vectors(matrix, bytesPerEntry, labour.taskBytes() / 2),
            Counts.ceilDiv(count, labour.workers(seconds).count()));
    List<Piece> pieces = new ArrayList<>();
    for (int first = 0; first < count; first += block) {
      Elements part = Vectors.range(vectors, first * size, Math.min(count, first + block) * size);
      pieces.add(new Piece(matrix, polynomials, part));
    }
    List<List<Elements>> found =
        labour.deal(pieces, piece -> seconds / pieces.size(), PolynomialImages::byBabySteps);
    return IntStream.range(0, polynomials.size())
        .mapToObj(i -> (WordArray) Vectors.join(found.stream().map(all -> all.get(i)).toList()))
        .toList();
  }

  private static int length(List<WordArray> polynomials) {
    return polynomials.stream().mapToInt(WordArray::size).max().orElseThrow();
  }

  private static WordArray bySplitHorner(Piece piece, Labour labour) {
    WordArray g = piece.polynomials.get(0).trimmed();
    int count = piece.matrix.count(piece.vectors);
    MatrixSchedule plan =
        MatrixSchedule.choose(
            new MatrixCostModel(piece.matrix, g, count, labour.taskBytes(), 1).candidates(0, 1));
    Workers workers = labour.workers(plan.seconds());
    return (WordArray)
        PreparedFunction.of(piece.matrix, g, plan, workers, new PreparationNotes())
            .apply(piece.vectors, workers);
  }

  private static List<Elements> byBabySteps(Piece piece, Labour labour) {
    int length = length(piece.polynomials);
    int entries = piece.vectors.size();
    HornerSetup step = HornerSetup.product(piece.matrix, labour.memoryBytes());
    Elements weights =
        Vectors.join(piece.polynomials.stream().<Elements>map(g -> g.slice(0, length)).toList());
    Elements sums =
        RowCombinations.of(
                Rings.modular(piece.matrix.domain()).base(),
                length,
                entries,
                Stream.iterate(piece.vectors, step::apply).map(WordArray.class::cast).iterator()
                    ::next)
            .apply((WordArray) weights);
    return IntStream.range(0, piece.polynomials.size())
        .mapToObj(i -> sums.slice(i * entries, (i + 1) * entries))
        .toList();
  }
}
