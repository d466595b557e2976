package io.polyeval.spark.eval.staged;

import io.polyeval.poly.check.Fingerprints;
import io.polyeval.poly.check.ProductFingerprints;
import io.polyeval.poly.check.ProductFingerprints.Upper;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.SerialBytes;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.spark.spread.SpreadPolynomials;
import io.polyeval.spark.spread.StreamedPolynomial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * Proves that a descent brings each leaf g modulo its Γ, by fingerprints in x = 1/z. Those of each
 * Γ* = ∏(1 - hx) come from the points, and that of g from its file. With [a]_n for the quotient of
 * a by x^n, and the notation of {@link TreeTop}:
 *
 * <ul>
 *   <li>at a root of degree d, g reversed is TΓ* - x^length [UΓ*]_d, where U is the top of T;
 *   <li>the child of U0 + x^d U1 is [U0 Γ*]_d + U1 Γ* - x^d [U1 Γ*]_d, with its sibling's Γ*;
 *   <li>in a leaf, the remainder reversed is UΓ* - x^d [UΓ*]_d.
 * </ul>
 *
 * <p>Each step predicts the fingerprints that the next must find, so it does not matter how the
 * polynomials were computed, or how often.
 */
public final class StageAudit implements AutoCloseable {
  private final JobSession session;
  private final StageForest forest;
  private final Fingerprints.Key key;
  private final Fingerprints prints;

  /** The fingerprints of the nodes Γ*, tree after tree, for each level from the roots down. */
  private final List<List<long[][]>> gammas = new ArrayList<>();

  /** For each of those levels, the blocks of its nodes. */
  private final List<ParcelShuffle.Delivery<Elements>> gammaBlocks = new ArrayList<>();

  /** Takes the points of each leaf, and the nodes of each level from the roots down. */
  StageAudit(
      JobSession session,
      StageForest forest,
      JavaRDD<Elements> points,
      List<SpreadPolynomials> nodes) {
    this.session = session;
    this.forest = forest;
    Domain domain = nodes.get(0).shape().domain();
    Fingerprints.Key drawn = draw(domain, forest);
    key = drawn;
    prints = new Fingerprints(key);
    gammas.add(
        points
            .map(roots -> new ProductFingerprints(new Fingerprints(drawn)).vanishing(roots, true))
            .collect());
    for (int half = forest.leavesPerTree() / 2; half > 0; half /= 2) {
      List<long[][]> children = gammas.get(0);
      List<long[][]> parents = new ArrayList<>();
      for (int parent = 0; parent < children.size() / 2; parent++) {
        int left = parent + parent / half * half;
        parents.add(prints.multiply(children.get(left), children.get(left + half)));
      }
      gammas.add(0, parents);
    }
    for (int level = 0; level < nodes.size(); level++) {
      gammaBlocks.add(Cut.of(forest, level).gammas(nodes.get(level)));
    }
  }

  private static Fingerprints.Key draw(Domain domain, StageForest forest) {
    return Fingerprints.Key.random(domain, (double) forest.length() + (double) forest.degree());
  }

  /** Returns the size of one fingerprint. */
  public static long fingerprintBytes(Domain domain, StageForest forest) {
    long[][] zero = new Fingerprints(draw(domain, forest)).zero();
    return Arrays.stream(zero).mapToLong(words -> (long) Long.BYTES * words.length).sum();
  }

  /**
   * How the tasks share a level. A family is a root, or two siblings; each member has a degree of
   * so many blocks of a leaf's length, and the family's U has as many for each member. Task j of a
   * family gets block j of each Γ*, with its top coefficient, and the blocks of U that meet those
   * at a multiple of the degree.
   */
  private record Cut(int capacity, int classes, int families, int members, int blocks)
      implements Serializable {
    static Cut of(StageForest forest, int level) {
      int members = level == 0 ? 1 : 2;
      int blocks = forest.leavesPerTree() >> level;
      return new Cut(forest.capacity(), forest.classes(), (1 << level) / members, members, blocks);
    }

    long degree() {
      return (long) blocks * capacity;
    }

    /** Returns the index in its level of a member of a family, both counted through all trees. */
    int node(int family, int member) {
      return (family / families * members + member) * families + family % families;
    }

    ParcelShuffle.Delivery<Elements> gammas(SpreadPolynomials nodes) {
      return nodes.stretches(
          families * blocks,
          task -> {
            List<SpreadPolynomials.Stretch> wanted = new ArrayList<>();
            for (int member = 0; member < members; member++) {
              int node = task / blocks + member * families;
              wanted.add(
                  new SpreadPolynomials.Stretch(node, (long) (task % blocks) * capacity, capacity));
              wanted.add(new SpreadPolynomials.Stretch(node, degree(), classes));
            }
            return wanted;
          });
    }

    ParcelShuffle.Delivery<Elements> tails(SpreadPolynomials tails) {
      return tails.stretches(
          families * blocks,
          task -> {
            List<SpreadPolynomials.Stretch> wanted = new ArrayList<>();
            for (int part = 1; part <= members; part++) {
              long from = part * degree() - (task % blocks + 1L) * capacity;
              wanted.add(new SpreadPolynomials.Stretch(task / blocks, from, capacity));
            }
            return wanted;
          });
    }

    /** Returns the fingerprints of {@link Share}, for each part of U and within it each member. */
    byte[] measure(Fingerprints.Key key, Elements tails, Elements gammas) {
      Fingerprints prints = new Fingerprints(key);
      ProductFingerprints products = new ProductFingerprints(prints);
      Share[] shares = new Share[members * members];
      for (int i = 0; i < shares.length; i++) {
        int part = i / members * capacity;
        int node = i % members * (capacity + classes);
        Upper upper =
            products.upper(
                tails.slice(part, part + capacity), gammas.slice(node, node + capacity), capacity);
        long[][] top = prints.of(gammas.slice(node + capacity, node + capacity + 1));
        shares[i] = new Share(upper.left(), upper.right(), top, upper.high());
      }
      return SerialBytes.pack(shares);
    }
  }

  /** Of one task: its blocks of U and Γ*, the top of Γ*, and the upper half of their product. */
  private record Share(long[][] tail, long[][] gamma, long[][] top, long[][] high)
      implements Serializable {}

  /**
   * Checks the descent of g, padded and reversed, down to the leaves, and returns remainders that
   * check themselves.
   */
  JavaRDD<Elements> remainders(StreamedPolynomial g, TreeTop.Descended descent) {
    List<long[][]> expected =
        roots(g.fingerprint(session.spark(), key, forest.capacity()), descent);
    for (int level = 1; level < gammas.size(); level++) {
      expected = children(level, descent.tails().get(level - 1), expected);
    }
    descent.tails().forEach(SpreadPolynomials::release);
    long[][][] tails = expected.toArray(long[][][]::new);
    long[][][] nodes = gammas.get(gammas.size() - 1).toArray(long[][][]::new);
    BroadcastValue<List<long[][][]>> shared = session.share(List.of(tails, nodes));
    Fingerprints.Key drawn = key;
    int degree = forest.capacity();
    return descent
        .leaves()
        .mapPartitionsWithIndex(
            (index, held) -> {
              TreeTop.Leaf leaf = ParcelShuffle.only(held);
              List<long[][][]> known = shared.value();
              verify(
                  new Fingerprints(drawn), leaf, degree, known.get(0)[index], known.get(1)[index]);
              return List.of(leaf.remainder()).iterator();
            },
            false);
  }

  private static void verify(
      Fingerprints prints, TreeTop.Leaf leaf, int degree, long[][] tail, long[][] gamma) {
    Upper product = new ProductFingerprints(prints).upper(leaf.tail(), leaf.node(), degree);
    Fingerprints.require(product.left(), tail, "what descended to a leaf");
    Fingerprints.require(product.right(), gamma, "the product over the points of a leaf");
    Elements padded = leaf.remainder().slice(0, degree);
    if (leaf.remainder().size() > degree) {
      throw new CheckFailedException("the remainder of a leaf is longer than its points");
    }
    Fingerprints.require(
        prints.of(PolynomialSource.reversed(padded)),
        low(prints, product, degree),
        "the remainder of a leaf");
  }

  /** Returns the fingerprint of a product modulo x^n. */
  private static long[][] low(Fingerprints prints, Upper product, long n) {
    return prints.subtract(
        prints.multiply(product.left(), product.right()),
        prints.multiply(prints.power(n), product.high()));
  }

  private long[][] total(List<long[][]> terms) {
    return terms.stream().reduce(prints.zero(), prints::add);
  }

  /** Checks the quotient by each root, and returns the fingerprint of its U. */
  private List<long[][]> roots(long[][] g, TreeTop.Descended descent) {
    Fingerprints.Key drawn = key;
    int classes = forest.classes();
    long below = forest.length() - forest.degree();
    List<long[][]> lows =
        descent
            .quotients()
            .window(0, below)
            .pieces()
            .mapPartitionsWithIndex(
                (task, held) ->
                    List.<long[][]>of(
                            new Fingerprints(drawn)
                                .ofSpread(ParcelShuffle.only(held), task % classes, classes))
                        .iterator(),
                false)
            .collect();
    List<long[][]> tails = new ArrayList<>();
    for (List<Upper> root : products(0, descent.tails().get(0))) {
      Upper top = root.get(0);
      int first = tails.size() * classes;
      long[][] low = total(lows.subList(first, first + classes));
      long[][] product =
          prints.multiplyAdd(
              prints.power(below),
              low(prints, top, forest.degree()),
              prints.multiply(low, top.right()));
      Fingerprints.require(product, g, "the quotient of g by the product over the points");
      tails.add(top.left());
    }
    return tails;
  }

  /** Checks the U of the parents of a level, and returns the fingerprints of its own. */
  private List<long[][]> children(int level, SpreadPolynomials tails, List<long[][]> expected) {
    Cut cut = Cut.of(forest, level);
    long[][] shift = prints.power(cut.degree());
    long[][][] children = new long[2 * expected.size()][][];
    List<List<Upper>> families = products(level, tails);
    for (int parent = 0; parent < expected.size(); parent++) {
      List<Upper> products = families.get(parent);
      long[][] found = prints.multiplyAdd(shift, products.get(2).left(), products.get(0).left());
      Fingerprints.require(found, expected.get(parent), "what descended to level " + (level - 1));
      for (int sibling = 0; sibling < 2; sibling++) {
        children[cut.node(parent, 1 - sibling)] =
            prints.add(
                products.get(sibling).high(), low(prints, products.get(2 + sibling), cut.degree()));
      }
    }
    return List.of(children);
  }

  /** Returns, for each family, the products of each part of U with each Γ*, which it checks. */
  private List<List<Upper>> products(int level, SpreadPolynomials tails) {
    Cut cut = Cut.of(forest, level);
    Fingerprints.Key drawn = key;
    ParcelShuffle.Delivery<Elements> tailBlocks = cut.tails(tails);
    List<Share[]> tasks =
        tailBlocks
            .received()
            .zip(gammaBlocks.get(level).received())
            .map(
                two ->
                    cut.measure(
                        drawn,
                        SpreadPolynomials.interleave(two._1()),
                        SpreadPolynomials.interleave(two._2())))
            .collect()
            .stream()
            .map(bytes -> SerialBytes.unpack(bytes, Share[].class))
            .toList();
    tailBlocks.release();
    List<List<Upper>> families = new ArrayList<>();
    for (int first = 0; first < tasks.size(); first += cut.blocks()) {
      List<Upper> products = new ArrayList<>();
      for (int i = 0; i < cut.members() * cut.members(); i++) {
        int pair = i;
        Upper product =
            join(
                tasks.subList(first, first + cut.blocks()).stream()
                    .map(task -> task[pair])
                    .toList());
        long[][] gamma = gammas.get(level).get(cut.node(families.size(), i % cut.members()));
        Fingerprints.require(product.right(), gamma, "a product over the points at level " + level);
        products.add(product);
      }
      families.add(products);
    }
    return families;
  }

  private Upper join(List<Share> shares) {
    List<long[][]> tail = new ArrayList<>(shares.stream().map(Share::tail).toList());
    Collections.reverse(tail);
    List<long[][]> gamma = new ArrayList<>(shares.stream().map(Share::gamma).toList());
    gamma.add(shares.get(0).top());
    long[][] left = prints.row(tail);
    long[][] right = prints.row(gamma);
    int step = forest.capacity();
    long[][] whole = new ProductFingerprints(prints).wholePairs(left, right, step);
    long[][] high = prints.add(whole, total(shares.stream().map(Share::high).toList()));
    return new Upper(prints.sum(left, step), prints.sum(right, step), high);
  }

  @Override
  public void close() {
    gammaBlocks.forEach(ParcelShuffle.Delivery::release);
  }
}
