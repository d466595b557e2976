package io.polyeval.factor.integer;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;

/**
 * Lifts coprime factors of f modulo p to any power of p, down a tree of their products. The two
 * shortest are joined first, as in Huffman's code, so long factors take few steps.
 */
final class HenselTree {
  private final IntegerPolynomial f;
  private final PrimePowers powers;
  private final Node root;
  private int precision = 1;

  private sealed interface Node {
    /** Returns the product of the leaves modulo p. */
    WordArray image();
  }

  private record Leaf(WordArray image) implements Node {}

  private record Branch(WordArray image, Node longer, Node shorter, HenselSplit split)
      implements Node {}

  /** Takes two or more monic factors, whose product is f over its leading coefficient. */
  HenselTree(
      IntegerPolynomial f, FieldPolynomials field, PrimePowers powers, List<WordArray> factors) {
    this.f = f;
    this.powers = powers;
    PriorityQueue<Node> nodes =
        new PriorityQueue<>(Comparator.comparingInt(node -> node.image().size()));
    factors.forEach(factor -> nodes.add(new Leaf(factor)));
    while (nodes.size() > 1) {
      Node shorter = nodes.remove();
      Node longer = nodes.remove();
      HenselSplit split = new HenselSplit(field, longer.image(), shorter.image());
      WordArray product = field.product(List.of(longer.image(), shorter.image()));
      nodes.add(new Branch(product, longer, shorter, split));
    }
    root = nodes.remove();
  }

  /** Returns the monic factors to a higher precision than before, always in the same order. */
  List<PadicPolynomial> lift(int digits) {
    BigInteger inverse = f.leading().modInverse(powers.power(digits));
    PadicPolynomial monic =
        PadicPolynomial.of(powers, digits, f.coefficients())
            .times(PadicPolynomial.of(powers, digits, inverse), digits);
    return lift(monic);
  }

  private List<PadicPolynomial> lift(PadicPolynomial monic) {
    if (monic.precision > 2 * precision) {
      lift(monic.places(0, (monic.precision + 1) / 2));
    }
    List<PadicPolynomial> leaves = new ArrayList<>();
    lift(root, monic, leaves);
    precision = monic.precision;
    return leaves;
  }

  private static void lift(Node node, PadicPolynomial product, List<PadicPolynomial> leaves) {
    if (node instanceof Branch branch) {
      branch.split.lift(product);
      lift(branch.longer, branch.split.longer(), leaves);
      lift(branch.shorter, branch.split.shorter(), leaves);
    } else {
      leaves.add(product);
    }
  }

  /** Returns the lowest coefficients of f g'/g for each lifted factor g, in their order. */
  List<PadicPolynomial> lowDerivatives(int count) {
    return derivatives(a -> a.terms(0, Math.min(a.length, count)));
  }

  /** The same for the highest coefficients, which are all if there are fewer than the count. */
  List<PadicPolynomial> highDerivatives(int count) {
    return derivatives(a -> a.terms(Math.max(0, a.length - count), a.length));
  }

  /** Takes the end of a polynomial that is wanted. That of a product needs only its factors'. */
  private List<PadicPolynomial> derivatives(UnaryOperator<PadicPolynomial> end) {
    Descent descent = new Descent(end, precision, new ArrayList<>());
    descent.below((Branch) root, PadicPolynomial.of(powers, precision, f.leading()));
    return descent.results;
  }

  /** Goes down the tree with f over the product of each node, its cofactor. */
  private record Descent(
      UnaryOperator<PadicPolynomial> end, int precision, List<PadicPolynomial> results) {
    void below(Branch node, PadicPolynomial cofactor) {
      visit(node.longer, node.split.longer(), times(cofactor, node.split.shorter()));
      visit(node.shorter, node.split.shorter(), times(cofactor, node.split.longer()));
    }

    private void visit(Node node, PadicPolynomial product, PadicPolynomial cofactor) {
      if (node instanceof Branch branch) {
        below(branch, cofactor);
      } else {
        results.add(times(cofactor, product.derivative()));
      }
    }

    private PadicPolynomial times(PadicPolynomial cofactor, PadicPolynomial factor) {
      return end.apply(cofactor.times(end.apply(factor), precision));
    }
  }
}
