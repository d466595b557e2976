package io.polyeval.cli.run;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.SpooledPipes;
import io.polyeval.spark.runtime.JobSession;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.ParseResult;

/** The inputs of a command line that are standard input or pipes. */
public final class PipedInputs {
  private PipedInputs() {}

  /** Returns them, and refuses them if the driver does not run where the command was given. */
  public static List<String> find(ParseResult parsed) {
    List<String> pipes = SpooledPipes.among(CommandLineRequest.paths(parsed));
    // spark-submit hands its settings over as properties. In a pod it claims client mode.
    boolean remote =
        System.getProperty("spark.submit.deployMode", "").equals("cluster")
            || Boolean.getBoolean("spark.kubernetes.submitInDriver");
    if (remote && !pipes.isEmpty()) {
      throw new InputException(
          pipes.get(0),
          0,
          "standard input and pipes do not reach a driver in the cluster; use --deploy-mode client,"
              + " or a file on shared storage");
    }
    return pipes;
  }

  /**
   * Makes them, and the inputs that came by {@code --files}, readable by the driver and by every
   * executor until {@code copies} is closed.
   */
  static void spool(ParseResult parsed, SpooledPipes copies, JobSession session)
      throws IOException, InterruptedException {
    List<String> pipes = find(parsed);
    copies.copy(pipes);
    Map<String, Path> shipped = ShippedFiles.among(CommandLineRequest.paths(parsed));
    for (Map.Entry<String, Path> file : shipped.entrySet()) {
      try (InputStream in = ShippedFiles.open(file.getKey(), file.getValue(), session.hadoop())) {
        copies.copy(file.getKey(), in);
      }
    }
    boolean local = System.getProperty("spark.master", "local").matches("local(\\[.*)?");
    if (!local && !(pipes.isEmpty() && shipped.isEmpty())) {
      copies.shipWith(session.spark());
    }
  }
}
