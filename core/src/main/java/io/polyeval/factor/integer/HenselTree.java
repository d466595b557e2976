package io.polyeval.factor.integer;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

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

  /** Shows f g'/g for each lifted factor g, in their order. */
  void logarithmicDerivatives(Consumer<PadicPolynomial> action) {
    Branch top = (Branch) root;
    descend(top, PadicPolynomial.of(powers, precision, f.leading()), action);
  }

  /** The cofactor is f over the node's product. */
  private void descend(Branch node, PadicPolynomial cofactor, Consumer<PadicPolynomial> action) {
    descend(node.longer, node.split.longer(), node.split.shorter(), cofactor, action);
    descend(node.shorter, node.split.shorter(), node.split.longer(), cofactor, action);
  }

  private void descend(
      Node node,
      PadicPolynomial own,
      PadicPolynomial sibling,
      PadicPolynomial ofParent,
      Consumer<PadicPolynomial> action) {
    if (node instanceof Branch branch) {
      descend(branch, ofParent.times(sibling, precision), action);
    } else {
      action.accept(ofParent.times(sibling.times(own.derivative(), precision), precision));
    }
  }
}
