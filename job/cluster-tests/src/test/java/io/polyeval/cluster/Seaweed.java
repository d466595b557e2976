package io.polyeval.cluster;

import static io.polyeval.cluster.Loopback.HOST;
import static io.polyeval.cluster.Shell.words;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An S3 server on loopback: SeaweedFS, whose program is {@code WEED} or else on the PATH. */
record Seaweed(Shell.Running server, int port) implements AutoCloseable {
  static final String BUCKET = "s3a://polyeval";

  private static final String ACCESS_KEY = "made-up-access-key";
  private static final String SECRET_KEY = "made-up-secret-key";
  private static final List<String> SERVICES = List.of("s3", "master", "volume", "filer");

  static Seaweed start(Path directory) throws Exception {
    Files.writeString(
        directory.resolve("keys.json"),
        """
        {"identities": [{"name": "test", "actions": ["Admin", "Read", "Write", "List"],
          "credentials": [{"accessKey": "%s", "secretKey": "%s"}]}]}
        """
            .formatted(ACCESS_KEY, SECRET_KEY));
    List<Integer> ports = Loopback.freePorts(2 * SERVICES.size());
    List<String> options = new ArrayList<>();
    for (int i = 0; i < SERVICES.size(); i++) {
      options.add("-" + SERVICES.get(i) + ".port=" + ports.get(2 * i));
      options.add("-" + SERVICES.get(i) + ".port.grpc=" + ports.get(2 * i + 1));
    }
    Shell shell = new Shell(directory);
    String weed = System.getenv().getOrDefault("WEED", "weed");
    Shell.Running server =
        shell.start(
            weed,
            words("-logtostderr server -dir=. -master.telemetry=false -master.peers=none"),
            words("-ip=" + HOST + " -ip.bind=" + HOST + " -s3.ip.bind=" + HOST),
            words("-s3 -s3.config=keys.json -s3.iam=false -s3.port.iceberg=0"),
            words("-filer.localSocket=filer.sock -s3.localSocket=s3.sock"),
            words("-master.volumeSizeLimitMB=256 -volume.max=32 -volume.minFreeSpace=100MiB"),
            options);
    try {
      server.until(() -> server.log().contains("Start Seaweed S3 API Server"));
      Loopback.assertListensOnlyHere(server.process().toHandle());
      String master = "-master=" + HOST + ":" + ports.get(2) + "." + ports.get(3);
      String script = "echo s3.bucket.create -name polyeval | \"$@\"";
      shell.run("sh", "-c", script, "-", weed, "shell", master).output();
    } catch (Exception | AssertionError e) {
      server.close();
      throw e;
    }
    return new Seaweed(server, ports.get(0));
  }

  /** Returns Hadoop's settings. They leave it nothing to look up: no key, region or host name. */
  Map<String, String> settings() {
    return Map.of(
        "fs.s3a.endpoint", "http://" + HOST + ":" + port,
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.cross.region.access.enabled", "false",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.connection.ssl.enabled", "false",
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.access.key", ACCESS_KEY,
        "fs.s3a.secret.key", SECRET_KEY,
        "fs.s3a.retry.limit", "2",
        "fs.s3a.attempts.maximum", "2");
  }

  @Override
  public void close() {
    server.close();
  }
}
