package org.headroom.cluster.internal.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.common.TextDecoder;
import org.jspecify.annotations.Nullable;

/**
 * What one member, or one client, knows about its cluster.
 *
 * @param address where it listens; null for a client
 * @param ca the certificate of the authority that all must be signed by
 * @param certificate its own key and certificate
 * @param failureTimeout the silence after which a member counts as dead
 * @param memory the most that a member gives to stored states, in megabytes
 * @param threads how many runs of a sweep a member does at once
 */
public record ClusterConfig(
    Path file,
    List<MemberAddress> members,
    @Nullable MemberAddress address,
    Path ca,
    Path certificate,
    Duration failureTimeout,
    int memory,
    int threads) {
  static final String FORMAT = "1";
  static final String CLIENT_FILE = "client.properties";

  private static final System.Logger LOG = System.getLogger(ClusterConfig.class.getName());
  private static final int MOST_MEMBERS = 64;
  private static final int MOST_BYTES = 1 << 16;
  private static final List<String> KEYS =
      List.of(
          "format",
          "members",
          "address",
          "ca",
          "certificate",
          "failure-timeout",
          "memory",
          "threads");

  /** Reads a file, or the client's file in a folder. */
  public static ClusterConfig read(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(CLIENT_FILE) : path;
    try {
      return of(file, load(file));
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }

  /** Checks a list of members. */
  public static List<MemberAddress> parseMembers(List<String> texts) {
    if (texts.size() > MOST_MEMBERS) {
      throw new BadInputException(
          "there are " + texts.size() + " members; list at most " + MOST_MEMBERS);
    }
    List<MemberAddress> members = new ArrayList<>();
    for (String text : texts) {
      MemberAddress address = MemberAddress.parse(text);
      for (MemberAddress earlier : members) {
        if (earlier.clashesWith(address)) {
          throw new BadInputException(
              "%s and %s clash, since a member takes its port and the next; set them at least 2 apart"
                  .formatted(earlier, address));
        }
      }
      members.add(address);
    }
    return List.copyOf(members);
  }

  /** These settings for one who only gives work, so that a member's file serves for that too. */
  public ClusterConfig asClient() {
    return new ClusterConfig(file, members, null, ca, certificate, failureTimeout, memory, threads);
  }

  /** How many members must be up. */
  public int majority() {
    return members.size() / 2 + 1;
  }

  private static ClusterConfig of(Path file, Map<String, String> values) {
    String format = required(values, "format");
    if (!format.equals(FORMAT)) {
      throw new BadInputException(
          "it has format %s, and this release reads %s; use the release that wrote it"
              .formatted(format, FORMAT));
    }
    List<MemberAddress> members =
        parseMembers(List.of(required(values, "members").split("[,;\\s]+", -1)));
    MemberAddress address =
        values.containsKey("address") ? MemberAddress.parse(required(values, "address")) : null;
    if (address != null && !members.contains(address)) {
      throw new BadInputException(
          "the address %s is not among the members; add it to that list in every file"
              .formatted(address));
    }
    return new ClusterConfig(
        file,
        members,
        address,
        file.resolveSibling(required(values, "ca")),
        file.resolveSibling(required(values, "certificate")),
        Duration.ofSeconds(whole(values, "failure-timeout", 10, 1, 600)),
        whole(values, "memory", 1024, 32, 1 << 20),
        whole(values, "threads", Runtime.getRuntime().availableProcessors(), 1, 1024));
  }

  private static Map<String, String> load(Path file) {
    Properties properties = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      Consumer<String> notes = note -> LOG.log(Level.INFO, "note: " + file + ": " + note);
      properties.load(new StringReader(TextDecoder.decode(in.readNBytes(MOST_BYTES), notes)));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "it cannot be read; give a file that 'headroom cluster init' wrote", e);
    }
    Map<String, String> values = new HashMap<>();
    for (String key : properties.stringPropertyNames()) {
      String known = Spelling.require("setting", key, KEYS);
      values.put(known, properties.getProperty(key).strip());
    }
    return values;
  }

  private static String required(Map<String, String> values, String key) {
    String value = values.getOrDefault(key, "");
    if (value.isEmpty()) {
      throw new BadInputException(
          "'" + key + "' is missing; start from a file that 'headroom cluster init' wrote");
    }
    return value;
  }

  private static int whole(
      Map<String, String> values, String key, int standard, int least, int most) {
    String text = values.get(key);
    if (text == null) {
      return standard;
    }
    int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
    if (value < least || value > most) {
      throw new BadInputException(
          "%s is '%s'; give a whole number from %d to %d".formatted(key, text, least, most));
    }
    return value;
  }
}
