package org.headroom.plugins.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    Map<String, String> provides = new TreeMap<>(Map.of("name", name, "file", file));
    DeclaredService service =
        new DeclaredService(PythonPolicy.class.getName(), List.of(ServiceKind.POLICY), provides);
    for (Matcher setting = SETTING.matcher(plan.group(1)); setting.find(); ) {
      XmlTag definition = service.definition.add("AD").with("type", "Double");
      definition.with("id", setting.group(1)).with("default", setting.group(2));
    }
    String runner = PythonPolicy.class.getPackageName() + ";headroom=internal";
    return BundleWriter.write(
        Map.of(PythonPolicy.SOURCE, text.getBytes(UTF_8)),
        List.of(service),
        List.of(Policy.class.getPackageName(), runner));
  }
}
