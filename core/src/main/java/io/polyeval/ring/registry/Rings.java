package io.polyeval.ring.registry;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Extension;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.binary.BinaryKind;
import io.polyeval.ring.exact.RationalsKind;
import io.polyeval.ring.extension.ExtensionKind;
import io.polyeval.ring.floating.DoublesKind;
import io.polyeval.ring.galois.GaloisKind;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.modular.IntegersModKind;

/** The list of rings: a line for each, which gives its {@link RingKind}. */
public final class Rings {
  private Rings() {}

  /** Returns what to ask about a ring. */
  public static RingKind kind(Domain domain) {
    if (domain instanceof IntegersMod residues) {
      return BinaryKind.orElse(new IntegersModKind(residues));
    } else if (domain instanceof Extension extension) {
      return BinaryKind.orElse(new ExtensionKind(extension));
    } else if (domain instanceof GaloisField field) {
      return BinaryKind.orElse(new GaloisKind(field));
    } else if (domain instanceof Rationals rationals) {
      return new RationalsKind(rationals);
    }
    return new DoublesKind((Doubles) domain);
  }

  /** Returns how the elements of a ring are written. */
  public static Notation notation(Domain domain) {
    return kind(domain).notation();
  }

  /** Returns the kind of a finite ring, and refuses any other. */
  public static ModularKind modular(Domain domain) {
    if (kind(domain) instanceof ModularKind kind) {
      return kind;
    }
    throw new IllegalArgumentException("a modulus is needed, but the domain is " + domain);
  }
}
