package org.headroom.cli.files.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cli.TextTable;
import org.headroom.cli.files.ImportOptions;
import org.headroom.topology.FileInventory;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code headroom inspect}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=inspect")
@CommandLine.Command(
    description = "Count what a topology file holds, and show the rules that it would run under.",
    footer =
        "%nReads network files, GraphML, GEXF, GML, DOT, Pajek, LGL, node-link JSON, containerlab, SNDlib, REPETITA, Rocketfuel, edge lists, adjacency lists and adjacency matrices.")
public final class InspectCommand implements Command {
  @Parameters(paramLabel = "FILE", description = "A topology, or a network file.")
  Path file;

  @Mixin ImportOptions options;

  @Override
  public int run(Console console) throws IOException {
    FileInventory held = FileInventory.of(file, options.rules());
    if (console.json()) {
      JsonFields json = new JsonFields().put("format", held.format());
      held.counts().forEach(count -> json.put(count.key(), count.value()));
      console.printJson(json.put("notes", held.notes()));
      return 0;
    }
    TextTable table = new TextTable(1, "format", held.format());
    held.counts().forEach(count -> table.row(count.label(), String.valueOf(count.value())));
    table.print(console.out());
    if (!held.notes().isEmpty()) {
      console.out().println();
      console.out().println("When it is run:");
      held.notes().forEach(note -> console.println("- " + note));
    }
    return 0;
  }
}
