package org.headroom.sdk.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom plugin new}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=plugin new")
@CommandLine.Command(
    description =
        "Start a plugin with one working service: a Maven project with a test, or one file.",
    footer = "%nExample: headroom plugin new careful --kind policy --out careful")
public final class PluginNewCommand implements Command {
  @Parameters(paramLabel = "NAME", description = "What the service is called, as in --policy NAME.")
  private String name;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description =
          "policy (the default), prior, inference, interpreter, mapper, solver, congestion, consensus or"
              + " simulator.")
  private ServiceKind kind = ServiceKind.POLICY;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder to write to; by default NAME for a project, and this one for a file.")
  private @Nullable Path out;

  @Option(
      names = "--one-file",
      description = "Write one .java file, which Headroom compiles itself.")
  private boolean oneFile;

  @Override
  public int run(Console console) throws IOException {
    PluginName plugin = new PluginName(name, kind);

    PluginProject project =
        new PluginProject(
            plugin, FrameworkUtil.getBundle(PluginNewCommand.class).getVersion().toString());
    JsonFields json = new JsonFields().put("name", name).put("kind", kind);
    String written = "The " + kind + " " + name + " is in ";
    String compare = "  headroom compare --plugins %s --%s %s";
    if (oneFile) {
      Path source = project.writeOneFile(out == null ? Path.of("") : out);
      console.print(
          json.put("source", source),
          written + source,
          "Next:",
          compare.formatted(source, kind, name));
      return 0;
    }
    Path folder = out == null ? Path.of(name) : out;
    project.write(folder);
    Path source = folder.resolve(project.source());
    Path jar = folder.resolve("target").resolve(plugin.artifact() + ".jar");
    console.print(
        json.put("project", folder).put("source", source).put("jar", jar),
        written + source,
        "Next, in " + folder + ":",
        "  mvn package",
        compare.formatted("target", kind, name));
    return 0;
  }
}
