package io.polyeval.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The only address that the servers of these tests may have. */
final class Loopback {
  static final String HOST = "127.0.0.1";

  /** How Linux's socket tables spell it, in IPv4 and mapped into IPv6, and the state LISTEN. */
  private static final String IN_TABLES = "(0{16}FFFF0000)?0100007F:.*";

  private static final String LISTENING = "0A";

  private Loopback() {}

  /** Returns different ports that were free a moment ago. */
  static List<Integer> freePorts(int count) throws IOException {
    List<ServerSocket> sockets = new ArrayList<>();
    while (sockets.size() < count) {
      sockets.add(new ServerSocket(0, 1, InetAddress.getByName(HOST)));
    }
    for (ServerSocket socket : sockets) {
      socket.close();
    }
    return sockets.stream().map(ServerSocket::getLocalPort).toList();
  }

  /** Asserts that a process listens, and nowhere else. */
  static void assertListensOnlyHere(ProcessHandle process) throws IOException {
    Set<String> open = new HashSet<>();
    for (Path descriptor : EvalCase.list(Path.of("/proc/" + process.pid() + "/fd"))) {
      try {
        open.add(Files.readSymbolicLink(descriptor).toString());
      } catch (IOException ignored) {
        // It was closed after the listing.
      }
    }
    List<String> addresses = new ArrayList<>();
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] fields = line.strip().split("\\s+");
        if (fields[3].equals(LISTENING) && open.contains("socket:[" + fields[9] + "]")) {
          addresses.add(fields[1]);
        }
      }
    }
    assertThat(addresses).isNotEmpty().allMatch(address -> address.matches(IN_TABLES));
  }
}
