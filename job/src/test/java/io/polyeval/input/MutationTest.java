package io.polyeval.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damaged input gives a result or an {@link InputException}: no other exception, and no hang. */
class MutationTest extends Fixtures {
  /** -Dpolyeval.mutations=100000 searches for longer. */
  private static final int ROUNDS = Integer.getInteger("polyeval.mutations", 600);

  private static final List<String> PIECES =
      List.of(
          "\n",
          "\r",
          " ",
          "\t",
          ",",
          ";",
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "\"",
          "'",
          "#",
          "%",
          "-",
          "+",
          "*",
          "/",
          "^",
          ".",
          "e",
          "0",
          "0x",
          ",000",
          " 234",
          "01e2",
          "t",
          "x",
          "\\\n",
          "\\",
          "=",
          "|",
          "~",
          "Mod(",
          "array(",
          "99999999999999999999",
          "\0",
          "\377",
          "\342\210\222",
          "\302\262",
          "  ");

  private static final List<Domain> DOMAINS =
      List.of(
          Q,
          IntegersMod.of(101),
          IntegersMod.of(6),
          Doubles.INSTANCE,
          new Extension(IntegersMod.of(101), IntegersMod.of(101).elements(1, 0, 1)));

  private static final List<String> SEEDS =
      Stream.concat(
              Stream.of(
                      ListsTest.accepted(),
                      ListsTest.refused(),
                      MatricesTest.accepted(),
                      ExpressionsTest.refused())
                  .flatMap(cases -> cases)
                  .map(arguments -> MatricesTest.expand((String) arguments.get()[0]))
                  .filter(text -> !text.matches("(?s).*\\^\\(?\\d{5}.*")),
              Stream.of(
                  "f(x) = Mod(3, 101)*x^2 - (t + 1)^3*x/2 + 5.0;",
                  "Poly(3*x**2 - x, x, domain='GF(101)')",
                  "3 101  5 100 3"))
          .toList();

  private final Random random = new Random(4);

  private String mutated() {
    return mutated(SEEDS.get(random.nextInt(SEEDS.size())), 1);
  }

  private String mutated(String seed, int leastEdits) {
    StringBuilder text = new StringBuilder(seed);
    for (int edits = leastEdits + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      String piece = random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size()));
      text.replace(at, Math.min(text.length(), at + random.nextInt(3)), piece);
    }
    return text.toString();
  }

  private static Optional<Object> outcome(String text, Supplier<Object> reading) {
    try {
      return Optional.of(reading.get());
    } catch (InputException e) {
      return Optional.empty();
    } catch (RuntimeException e) {
      throw new AssertionError("crash on " + BadValueException.quote(text) + ": " + e, e);
    }
  }

  @Test
  @Timeout(value = 3600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void readsSeveralFilesTheSameWhenSplit() {
    List<String> seeds =
        List.of(
            "a,b\n1,2\n3,4\n", "b;a\n2;1\n", "1 2\n3 4\n", "[[1, 2], [3, 4]]", "a\n5\n6\n", "7\n");
    List<List<String>> choices =
        List.of(List.of(), List.of("b", "a"), List.of("k", "a"), List.of("2", "1"), List.of("k"));
    int results = 0;
    for (int round = 0; round < ROUNDS / 2; round++) {
      String one = seeds.get(random.nextInt(seeds.size()));
      String two = mutated(random.nextBoolean() ? one : seeds.get(random.nextInt(seeds.size())), 0);
      write("d/k=1/p", one.getBytes(ISO_8859_1));
      write("d/k=2/p", two.getBytes(ISO_8859_1));
      List<String> columns = choices.get(round % choices.size());
      Supplier<TableInput> table = () -> open(directory + "/d", columns.toArray(String[]::new));
      String text = one + " and " + two + " by " + columns;
      Optional<Object> whole = outcome(text, () -> read(table.get().rowSplits(Q, 2, 1), Q, 2));
      assertThat(outcome(text, () -> read(table.get().rowSplits(Q, 2, 5), Q, 2)))
          .as(text)
          .isEqualTo(whole);
      results += whole.isPresent() ? 1 : 0;
      outcome(text, () -> table.get().list(Q));
      outcome(text, () -> table.get().samples(Q));
    }
    assertThat(results).isBetween(ROUNDS / 40, ROUNDS * 19 / 40);
  }

  @Test
  @Timeout(value = 3600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void givesAResultOrARefusalAndTheSameWhenSplit() {
    int results = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = mutated();
      String path = write("in", text.getBytes(ISO_8859_1));
      Domain domain = DOMAINS.get(round % DOMAINS.size());
      Optional<Object> whole = outcome(text, () -> open(path).list(domain));
      assertThat(outcome(text, () -> read(open(path).listSplits(List.of(domain), 3), domain, 1)))
          .as(text)
          .isEqualTo(whole);
      results += whole.isPresent() ? 1 : 0;
      outcome(text, () -> open(path, "2").samples(domain));
      outcome(text, () -> open(path).samples(domain));
      outcome(text, () -> polynomial(path, domain).statedModulus());
      outcome(text, () -> polynomial(path, domain).dense(domain));
      outcome(text, () -> PolynomialInput.ofText("--expr", text).terms(Q, List.of(Q)));
      outcome(text, () -> open(path).squareMatrix(domain).dense());
    }
    assertThat(results).isBetween(ROUNDS / 20, ROUNDS * 19 / 20);
  }
}
