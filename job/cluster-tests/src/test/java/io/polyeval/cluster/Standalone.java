package io.polyeval.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A master and two workers on loopback, each a process. */
final class Standalone implements AutoCloseable {
  /** Two names of one address, since Spark speculates only on another host. */
  private static final List<String> HOSTS = List.of("127.0.0.1", "localhost");

  private static final Pattern URL = Pattern.compile("Starting Spark master at (spark://\\S+)");

  private final List<Shell.Running> daemons = new ArrayList<>();
  private String url = "";

  void start(Path directory) throws Exception {
    Shell.Running master = daemon(directory, "master.Master", "--host", HOSTS.get(0));
    master.until(() -> master.log().contains("I have been elected leader"));
    Matcher found = URL.matcher(master.log());
    url = found.results().findFirst().orElseThrow().group(1);
    for (String host : HOSTS) {
      // A core for an executor, and one for a driver in cluster mode.
      List<String> options = Shell.words("--host " + host + " --cores 2 --memory 3g --work-dir");
      daemon(directory, "worker.Worker", options, directory.resolve(host), url);
    }
    master.until(() -> master.log().split("Registering worker").length > HOSTS.size());
  }

  private Shell.Running daemon(Path directory, String name, Object... options)
      throws IOException, InterruptedException {
    daemons.add(
        SparkHome.SPARK_4
            .shell(directory)
            .start(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                Shell.words(
                    "-Xmx512m -XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false -cp"),
                SparkHome.SPARK_4.path().resolve("jars") + "/*",
                "org.apache.spark.deploy." + name,
                Shell.words("--port 0 --webui-port 0"),
                List.of(options)));
    return daemons.get(daemons.size() - 1);
  }

  /** Returns the options of a job with an executor on each worker. */
  List<Object> options() {
    return List.of(
        "--properties-file",
        Shell.ROOT.resolve("conf/templates/standalone.conf"),
        Shell.words("--master " + url + " --total-executor-cores 2 --executor-cores 1"),
        Shell.words("--driver-memory 1g --executor-memory 1g -c spark.ui.enabled=false"),
        Shell.words("-c spark.scheduler.minRegisteredResourcesRatio=1"),
        Shell.words("-c spark.scheduler.maxRegisteredResourcesWaitingTime=300s"),
        List.of("-c", "spark.executor.extraJavaOptions=" + Shell.THRIFTY_JVM),
        Shell.words("-c spark.kryo.registrationRequired=true"));
  }

  /** Returns the newest executor of the first worker. */
  ProcessHandle executor() {
    return daemons
        .get(1)
        .process()
        .children()
        .max(Comparator.comparing(child -> child.info().startInstant().orElseThrow()))
        .orElseThrow();
  }

  @Override
  public void close() {
    daemons.forEach(Shell.Running::close);
  }
}
