package org.headroom.cluster.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cli.TextTable;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.config.MemberAddress;
import org.headroom.cluster.internal.ignite.ClusterClient;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** {@code headroom cluster status}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=cluster status")
@CommandLine.Command(
    description = "Show which members are up. The exit status is 1 without a majority.")
public final class ClusterStatusCommand implements Command {
  @Parameters(
      paramLabel = "CONFIG",
      arity = "0..1",
      description = "The client's settings, or their folder (default: ${DEFAULT-VALUE}).")
  private Path file = Path.of("cluster");

  @Override
  public int run(Console console) throws IOException {
    ClusterConfig config = ClusterConfig.read(file);
    List<String> up = ClusterClient.membersUp(config);
    boolean majority = up.size() >= config.majority();
    List<JsonFields> members = new ArrayList<>();
    TextTable table = new TextTable(2, "member", "state");
    for (MemberAddress member : config.members()) {
      boolean isUp = up.contains(member.toString());
      members.add(new JsonFields().put("address", member).put("up", isUp));
      table.row(member.toString(), isUp ? "up" : "down");
    }
    if (console.json()) {
      console.printJson(new JsonFields().put("majority", majority).put("members", members));
    } else {
      table.print(console.out());
    }
    if (!majority) {
      console.warn("no work is done until " + config.majority() + " members are up");
    }
    return majority ? 0 : 1;
  }
}
