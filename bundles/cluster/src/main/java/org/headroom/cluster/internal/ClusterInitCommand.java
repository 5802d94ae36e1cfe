package org.headroom.cluster.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.config.ClusterFolder;
import org.headroom.cluster.internal.config.MemberAddress;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code headroom cluster init}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=cluster init")
@CommandLine.Command(
    description = "Make a CA, and a certificate and settings for each member and for clients.")
public final class ClusterInitCommand implements Command {
  private static final int MOST_DAYS = 36_500;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("cluster");

  @Option(
      names = {"--member", "--members"},
      paramLabel = "HOST:PORT",
      split = ",",
      defaultValue = "127.0.0.1:47500,127.0.0.1:47502,127.0.0.1:47504",
      description =
          "A member, which takes this port and the next. Repeat it (default: three on this machine).")
  private List<String> members = new ArrayList<>();

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How long the certificates last (default: ${DEFAULT-VALUE}).")
  private int days = 3650;

  @Override
  public int run(Console console) throws IOException {
    if (days < 1 || days > MOST_DAYS) {
      throw new BadInputException("--days is " + days + "; give a number from 1 to " + MOST_DAYS);
    }
    List<MemberAddress> addresses = ClusterConfig.parseMembers(members);
    List<Path> files = ClusterFolder.write(out, addresses, days);
    Path client = files.get(addresses.size());
    if (addresses.size() < 3) {
      console.warn(
          "work needs a majority, so a cluster of fewer than three stops when any member does");
    }
    List<JsonFields> listed = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    lines.add("Start each member on its machine, with its two files and ca.pem:");
    for (int i = 0; i < addresses.size(); i++) {
      listed.add(new JsonFields().put("address", addresses.get(i)).put("config", files.get(i)));
      lines.add("  headroom node " + files.get(i) + "    # " + addresses.get(i));
    }
    lines.add("Then give compare, sweep, reproduce or serve:");
    lines.add("  --cluster " + client);
    console.print(
        new JsonFields().put("members", listed).put("client", client),
        lines.toArray(String[]::new));
    return 0;
  }
}
