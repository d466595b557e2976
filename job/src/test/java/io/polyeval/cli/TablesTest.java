package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.LocalSpark;
import io.polyeval.spark.MultivariateEval;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Polynomials in several variables, and --keep. In a table of cases, $ ends a line. */
class TablesTest {
  @TempDir Path directory;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return Files.writeString(directory.resolve(name), text.replace('$', '\n') + "\n");
  }

  private static SparkSession sql() {
    return SparkSession.builder().sparkContext(LocalSpark.context().sc()).getOrCreate();
  }

  private static Cli run(String options, Object... more) {
    List<Object> words = new ArrayList<>(Arrays.asList(options.split(" ")));
    words.addAll(List.of(more));
    return Cli.run(words.toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          --expr y-x^2                         | 2 3$4 5                  | -1$-11
          --expr y-x^2                         | Y,id,x$3,a,2$5,b,4       | -1$-11
          --expr y-x^2                         | ~# y x$3 2$5 4~          | -1$-11
          --expr y-x^2                         | ,a,b$0,2,3$1,4,5         | -1$-11
          --expr y-x^2 --column c,a            | a,b,c$3,0,2$5,0,4        | -1$-11
          --expr y-x^2                         | [[2,3],[4,5]]            | -1$-11
          --expr x-X                           | x,X$5,1                  | 4
          --expr x*y-y*x                       | x,y$5,1                  | 0
          --expr x^2 --expr y^3                | y,x$2,3                  | 9>8
          --expr x*y/2                         | x,y$1/3,-3/5             | -1/10
          --expr x^2000000000*y                | x,y$-1,7                 | 7
          --expr x*y+0.5 --float               | x,y$1.5,2                | 3.5
          --expr t*x*y+t^2 --mod 2 --ext t^2+t+1 | x,y$t,t+1              | 1
          --expr x*y --expr x --mod 5,7 --format csv | y,x$4,9 | index,x,y,value_0,value_1,value_2,value_3$0,9,4,1,1,4,2
          --expr 0x53*x*y+x --gf 256 --ext 0x11b | x,y$1,202             | 0
          --expr index*y --format csv          | 2 3                      | index,point0,point1,value$0,2,3,6
          --expr x*y --keep ID                 | id,x,y$007,2,3$-05,1,1$,1,2$"",2,2 | 007>6$-05>1$>2$"">4
          --expr u*v --keep id                 | a,id,b$2,k,3             | k>6
          --expr x*y --keep n,x --format csv   | x,y,n$02,3,"a ""b"", é" | index,n,x,y,value$0,"a ""b"", é",02,3,6
          --expr x^2 --keep name               | name,p$Al B,2$$Ty,3      | Al B>4$Ty>9
          --expr x^2 --keep x --mod 7          | x$10$11                  | 10>2$11>2
          --expr x^2 --keep a --column b       | a,b,c$1e3,2,x            | 1e3>4
          --expr x --keep a --format csv       | a,x$=1+1,2$@al,3$-4,4    | index,a,point,value$0,'=1+1,2,2$1,@al,3,3$2,-4,4,4
          """)
  void evaluates(String options, String table, String expected) throws IOException {
    assertThat(run("eval " + options, "--points", write("p.csv", table)).lines())
        .containsExactly(expected.replace('>', '\t').split("\\$"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --expr x*y*z                      | x,y,id$1,2,3    | variables x, y, z
          --expr x*y                        | 1$2             | 1 column
          --expr x*y                        | 1 2$3           | p.csv:2
          --expr x*X                        | x,w$1,2         | variables X, x
          --expr x*y --column x             | x,y$1,2         | variables x, y
          --expr x*y                        | x,y$1,2$3,four  | p.csv:3
          --expr x*y --algorithm scr        | 1 2             | drop --algorithm
          --expr x^3000000000*y             | 1 2             | limit of 2147483647
          --expr x^2000000000*y             | 3 2             | use --mod
          --expr x --keep id                | a,x$1,2         | column named "id"
          --expr x --keep id                | id,ID,Id$1,2,3  | --column
          --expr x --keep id --format mtx   | id,x$1,2        | no place for --keep
          --expr x --keep value --format csv | value,x$1,2    | a column of that name
          --expr x --keep id                | x,id$1,lot #5   | put the cell in quotes
          """)
  void refuses(String options, String table, String cause) throws IOException {
    run("eval " + options, "--points", write("p.csv", table)).assertRefused(cause);
  }

  @Test
  void needsATable() throws IOException {
    run("eval --expr x*y --range 1..3").assertRefused("variables x, y", "--points");
    run("eval --expr x --range 1..3 --keep id").assertRefused("--points");
    run("matrix --expr x --keep id --matrix", write("a", "1")).assertRefused("--vectors");
    Cli empty = run("eval --expr x*y --keep id --format csv --points", write("p", "id,x,y"));
    assertThat(empty.lines()).containsExactly("index,id,x,y,value");
    assertThat(run("eval --expr b*a --explain --points", write("q", "1 2")).lines())
        .contains("variables: a, b", "check: all");
  }

  @Test
  void keepsEveryRowBesideItsValueAcrossFilesBlocksAndRoutes() throws IOException {
    int count = 20_000;
    String rows =
        IntStream.range(0, count)
            .mapToObj(i -> "r" + i + "," + i + ",2")
            .collect(Collectors.joining("$"));
    write("p/day=1/a.csv", "id,x,y$" + rows);
    write("p/day=2/b.csv", "y,X,ID$2," + count + ",last");
    List<String> expected = new ArrayList<>();
    IntStream.range(0, count).forEach(i -> expected.add("r" + i + "\t1\t" + 2 * i));
    expected.add("last\t2\t" + 2 * count);
    for (String g : List.of("x*y", "2*x --column x")) {
      assertThat(
              run("eval --mod 65537 --keep id,day --expr " + g, "--points", directory.resolve("p"))
                  .lines())
          .isEqualTo(expected);
    }
    Path longer = write("g", "0$".repeat(140_000) + "1");
    assertThat(
            run(
                    "eval --mod 7 --keep id --poly",
                    longer,
                    "--points",
                    write("few", "id,x$a,1$b,0$c,6"))
                .lines())
        .containsExactly("a\t1", "b\t0", "c\t1");
  }

  @Test
  void keepsColumnsOfVectorsAndOfRows() throws IOException {
    Path vectors = write("v.csv", "a,name,b$1,one,0$2,two,3");
    assertThat(run("eval --range 1..2 --keep name --rows", vectors).lines())
        .containsExactly("one\t1\t1", "two\t5\t8");
    for (String ring : List.of("", " --mod 101")) {
      assertThat(
              run(
                      "matrix --expr x^2 --keep name --format csv" + ring,
                      "--matrix",
                      write("a", "1 1$1 0"),
                      "--vectors",
                      vectors)
                  .lines())
          .containsExactly("index,name,v0,v1", "0,one,2,1", "1,two,7,5");
    }
  }

  @Test
  void oneWrongValueFailsTheJob() throws IOException {
    Path points = write("p", "1 2$3 4$5 6$7 8$9 10$11 12");
    FaultSite.VALUES.inject(
        EvalFaultsTest.oneWrongNumber(),
        () -> {
          Cli run =
              run(
                  "eval --mod 101 --expr x*y --output",
                  directory.resolve("out"),
                  "--points",
                  points);
          assertThat(run.status()).isEqualTo(1);
          assertThat(run.err()).contains("self-check failed");
        });
    assertThat(directory.resolve("out")).doesNotExist();
  }

  private static List<Type> fields(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      Path part =
          files.filter(file -> file.toString().endsWith(".parquet")).findAny().orElseThrow();
      try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(part))) {
        return reader.getFileMetaData().getSchema().getFields();
      }
    }
  }

  @Test
  void keepsTheTypesOfParquet() throws IOException {
    SparkSession sql = sql();
    String in = directory.resolve("in").toString();
    String out = directory.resolve("out").toString();
    Dataset<Row> before =
        sql.sql(
            """
            select id x, if(id = 1, null, int(id)) n, concat('0', id) `a b`, date'2020-01-02' d,
              timestamp'2020-01-02 03:04:05Z' t, cast(id / 4 as decimal(30, 2)) q, id > 0 f,
              array(named_struct('k', map(id, 'v'), 'e', array(id, null))) deep
            from range(0, 300, 1, 1)
            """);
    before.write().parquet(in);
    String kept = "x,n,a b,d,t,q,f,deep";
    run(
            "eval --mod 7 --expr x+1 --column x --format parquet --points",
            in,
            "--output",
            out,
            "--keep",
            kept)
        .lines();
    assertThat(fields(out).subList(1, 9).toString())
        .isEqualTo(fields(in).toString().replaceAll("(^\\[|, )required", "$1optional"));
    assertThat(sql.read().schema(before.schema()).parquet(out).collectAsList())
        .containsExactlyInAnyOrderElementsOf(before.collectAsList());
    assertThat(run("eval --expr x+1 --column x --points", in, "--keep", "n,a b,d,t,q,f").lines())
        .hasSize(300)
        .contains("\t01\t2020-01-02\t2020-01-02T03:04:05Z\t0.25\ttrue\t2");
    run("eval --expr x --column x --keep deep --points", in).assertRefused("--format parquet");
  }

  @Test
  void evaluatesOnADatasetAndOnBlocks() {
    IntegersMod ring = IntegersMod.of(101);
    MultivariateEval g = MultivariateEval.parse(ring, "y - x^2");
    Dataset<Row> data = sql().sql("select * from values ('3', 2), (null, 1), ('1/2', 0) t(Y, x)");
    assertThat(g.evaluate(data, "v").collectAsList())
        .extracting(row -> row.get(2))
        .containsExactly(100L, null, 51L);
    MultivariateEval same =
        MultivariateEval.of(ring, g.variables(), new int[] {0, 1, 2, 0}, ring.elements(1, -1));
    List<Elements> blocks = List.of(ring.elements(2, 3, 4, 20), ring.elements());
    assertThat(same.evaluateBlocks(LocalSpark.context().parallelize(blocks, 1)).collect())
        .containsExactly(ring.elements(100, 4), ring.elements());
    assertThatThrownBy(() -> g.evaluate(data.drop("x"), "v")).hasMessageContaining("named x");
    assertThatThrownBy(() -> MultivariateEval.parse(ring, "x +"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
