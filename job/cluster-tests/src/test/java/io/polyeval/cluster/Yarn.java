package io.polyeval.cluster;

import static io.polyeval.cluster.Loopback.HOST;
import static io.polyeval.cluster.Shell.words;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** YARN with one node, and HDFS as its default file system, in this JVM and on loopback. */
record Yarn(MiniDFSCluster hdfs, MiniYARNCluster yarn, Path directory) implements AutoCloseable {
  static Yarn start(Path directory) throws Exception {
    Configuration settings = new YarnConfiguration();
    for (String daemon : List.of("resourcemanager", "nodemanager", "timeline-service")) {
      settings.set("yarn." + daemon + ".hostname", HOST);
      settings.set("yarn." + daemon + ".bind-host", HOST);
    }
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    settings.set("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(settings, directory.resolve("dfs").toFile()).build();
    Yarn cluster = new Yarn(hdfs, new MiniYARNCluster("polyeval", 1, 1, 1), directory);
    try {
      settings.set("fs.defaultFS", hdfs.getURI().toString());
      cluster.yarn.init(settings);
      cluster.yarn.start();
      Loopback.assertListensOnlyHere(ProcessHandle.current());
      cluster.writeSite();
    } catch (Exception | AssertionError e) {
      cluster.close();
      throw e;
    }
    return cluster;
  }

  /** Writes what a client must know, as an administrator would. */
  private void writeSite() throws IOException {
    Configuration site = new Configuration(false);
    site.set("fs.defaultFS", hdfs.getURI().toString());
    site.set("yarn.resourcemanager.hostname", HOST);
    site.set("yarn.application.classpath", directory.resolve("none").toString());
    for (String name : List.of("address", "scheduler.address", "webapp.address")) {
      String key = "yarn.resourcemanager." + name;
      site.set(key, yarn.getResourceManager().getConfig().get(key));
    }
    Path conf = Files.createDirectory(directory.resolve("conf"));
    for (String name : List.of("core-site.xml", "yarn-site.xml")) {
      try (OutputStream out = Files.newOutputStream(conf.resolve(name))) {
        site.writeXml(out);
      }
    }
  }

  FileSystem files() throws IOException {
    return hdfs.getFileSystem();
  }

  Shell shell(Path folder) throws IOException, InterruptedException {
    return SparkHome.SPARK_4.shell(folder).with("HADOOP_CONF_DIR", directory.resolve("conf"));
  }

  /** Returns the template's options, cut down to one small executor. The node has Spark's jars. */
  List<Object> options(String mode) throws IOException, InterruptedException {
    return List.of(
        "--properties-file",
        Shell.ROOT.resolve("conf/templates/yarn.conf"),
        words("--deploy-mode " + mode + " --num-executors 1 --executor-cores 1"),
        words("--driver-memory 512m --executor-memory 512m -c spark.ui.enabled=false"),
        words("-c spark.kryo.registrationRequired=true -c spark.yarn.report.interval=200ms"),
        words("-c spark.yarn.am.waitTime=400s"),
        List.of("-c", "spark.yarn.jars=local:" + SparkHome.SPARK_4.path().resolve("jars/*")),
        List.of("-c", "spark.yarn.am.extraJavaOptions=-XX:TieredStopAtLevel=1"),
        List.of("-c", "spark.driver.extraJavaOptions=" + Shell.THRIFTY_JVM),
        List.of("-c", "spark.executor.extraJavaOptions=" + Shell.THRIFTY_JVM),
        variable("SPARK_LOCAL_IP", HOST),
        variable("JAVA_HOME", System.getProperty("java.home")));
  }

  private static List<String> variable(String name, String value) {
    String entry = name + "=" + value;
    return List.of("-c", "spark.yarn.appMasterEnv." + entry, "-c", "spark.executorEnv." + entry);
  }

  @Override
  public void close() {
    yarn.stop();
    hdfs.close();
  }
}
