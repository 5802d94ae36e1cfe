package org.headroom.it.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.headroom.it.support.Ports;

/** Moves a page's hosts to loopback and its ports to free ones, and changes nothing else. */
final class LocalAddresses {
  private static final Pattern PORT =
      Pattern.compile("(?<=127\\.0\\.0\\.1:|--port[ =]|listen: )\\d{4,5}");
  private static final Pattern HOST =
      Pattern.compile("(?<=://)[\\w.-]+|\\b\\d+(\\.\\d+){3}\\b|\\b[\\w.-]*example\\.(org|com|net)");

  private final Map<String, Integer> ports = new HashMap<>();
  private final Map<String, String> hosts = new HashMap<>(Map.of("0.0.0.0", "127.0.0.1"));

  /** The stand-in is a host, with a port if the page gives none. */
  void replace(String host, String standIn) {
    hosts.put(host, standIn);
  }

  Page.Step in(Page.Step step) {
    if (step instanceof Page.Command command) {
      return new Page.Command(
          in(withPorts(command.text())), command.output().stream().map(this::moved).toList());
    }
    return new Page.Save(((Page.Save) step).file(), in(step.text()));
  }

  /** Fails if the text names a host that has no stand-in, before anything can be sent there. */
  String in(String text) {
    HOST.matcher(text)
        .results()
        .map(host -> host.group())
        .filter(host -> !host.equals("127.0.0.1"))
        .forEach(host -> assertThat(hosts).as("the stand-ins for: %s", text).containsKey(host));
    return moved(text);
  }

  private String moved(String text) {
    // A stand-in that brings its own port is never named 127.0.0.1, so that port stays.
    String local =
        HOST.matcher(text).replaceAll(host -> hosts.getOrDefault(host.group(), host.group()));
    return PORT.matcher(local)
        .replaceAll(port -> ports.computeIfAbsent(port.group(), fixed -> Ports.free()).toString());
  }

  /** Spells out the ports that a command would take by default, so that they move too. */
  private static String withPorts(String command) {
    if (command.matches("(?s).* --(port|server|members?)\\b.*")) {
      return command;
    }
    return command
        .replaceFirst("headroom (serve|proxy)\\b", "$0 --port 8080")
        .replaceFirst("headroom receive\\b", "$0 --port 9000")
        .replaceFirst(
            "headroom cluster init\\b",
            "$0 --members 127.0.0.1:47500,127.0.0.1:47502,127.0.0.1:47504");
  }
}
