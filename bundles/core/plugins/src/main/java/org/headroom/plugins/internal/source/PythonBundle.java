package org.headroom.plugins.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.headroom.plugins.internal.source.XmlTag.tag;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.headroom.api.BadInputException;
import org.headroom.api.service.Policy;
import org.headroom.plugins.python.PythonPolicy;
import org.headroom.registry.ServiceKind;

/** Makes a bundle of a Python file: a policy with the file's name. Nothing of the file is run. */
public final class PythonBundle {
  private static final Pattern PLAN = Pattern.compile("(?m)^def plan\\(([^)]*)\\)");

  /** A parameter whose default is a number. */
  private static final Pattern SETTING =
      Pattern.compile("\\b(\\w+)\\s*(?::\\s*\\w+\\s*)?=\\s*(-?[\\d.]+(?:e-?\\d+)?)\\s*(?=[,#]|$)");

  private PythonBundle() {}

  /** As {@link SourceCompiler#compile}. */
  public static byte[] of(String file, String text) {
    String name = file.substring(0, file.lastIndexOf('.')).toLowerCase(Locale.ROOT);
    Matcher plan = PLAN.matcher(text);
    if (!plan.find()) {
      throw new BadInputException("has no 'def plan(now)', which a policy in Python needs");
    }
    if (!ServiceFinder.isUsable(name)) {
      throw new BadInputException(
          "gives the policy its name; rename it with a-z, 0-9, - and _, and not to 'default'");
    }
    String settings =
        SETTING
            .matcher(plan.group(1))
            .results()
            .map(one -> tag("AD").with("id", one.group(1)).with("default", one.group(2)))
            .map(setting -> setting.with("type", "Double").around())
            .collect(Collectors.joining());
    DeclaredService service =
        new DeclaredService(
            PythonPolicy.class.getName(),
            List.of(ServiceKind.POLICY),
            name,
            new TreeMap<>(Map.of("name", name, "file", file)),
            "",
            settings);
    try {
      return BundleWriter.write(
          Map.of(PythonPolicy.SOURCE, text.getBytes(UTF_8)),
          List.of(service),
          List.of(
              Policy.class.getPackageName(),
              PythonPolicy.class.getPackageName() + ";headroom=internal"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
