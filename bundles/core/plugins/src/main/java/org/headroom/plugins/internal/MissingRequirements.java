package org.headroom.plugins.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/** Says in one line what a bundle needs and the container lacks. */
final class MissingRequirements {
  private static final String PACKAGE = BundleRevision.PACKAGE_NAMESPACE;
  private static final Pattern BOUND = Pattern.compile("(\\(!)?\\(version([<>])?=([^)*]+)\\)");

  private MissingRequirements() {}

  /** The first mandatory requirement that no bundle meets, save those that are going. */
  static Optional<String> unmet(Bundle bundle, BundleContext context, Set<Bundle> outgoing) {
    List<BundleCapability> offered =
        Stream.of(context.getBundles())
            .filter(other -> !outgoing.contains(other))
            .flatMap(other -> Stream.ofNullable(other.adapt(BundleRevision.class)))
            .flatMap(revision -> revision.getDeclaredCapabilities(null).stream())
            .toList();
    List<BundleRequirement> unmet =
        bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream()
            .filter(MissingRequirements::isMandatory)
            .filter(need -> offered.stream().noneMatch(capability -> meets(capability, need)))
            .toList();
    String more = unmet.size() > 1 ? " (and " + (unmet.size() - 1) + " more unmet)" : "";
    return unmet.stream().findFirst().map(need -> explain(need, offered, more));
  }

  private static boolean meets(BundleCapability capability, BundleRequirement need) {
    return capability.getNamespace().equals(need.getNamespace()) && need.matches(capability);
  }

  private static boolean isMandatory(BundleRequirement need) {
    Map<String, String> directives = need.getDirectives();
    return directives.getOrDefault("resolution", "mandatory").equals("mandatory")
        && directives.getOrDefault("effective", "resolve").equals("resolve");
  }

  private static String explain(
      BundleRequirement need, List<BundleCapability> offered, String more) {
    String filter = need.getDirectives().getOrDefault("filter", "");
    if (need.getNamespace().equals("osgi.ee")) {
      return "needs Java %s, but this is Java %d%s; compile it with --release 17"
          .formatted(range(filter), Runtime.version().feature(), more);
    }
    Matcher name = Pattern.compile("\\(" + PACKAGE + "=([^)]+)\\)").matcher(filter);
    if (!name.find()) {
      return "needs %s %s, which no bundle offers%s; add a bundle that does"
          .formatted(need.getNamespace(), filter, more);
    }
    String versions =
        offered.stream()
            .filter(capability -> name.group(1).equals(capability.getAttributes().get(PACKAGE)))
            .map(capability -> String.valueOf(capability.getAttributes().get("version")))
            .distinct()
            .collect(Collectors.joining(" and "));
    String wanted = "needs package " + name.group(1) + " version " + range(filter);
    return versions.isEmpty()
        ? wanted + ", but no version is offered" + more + "; add a bundle that exports it"
        : wanted + ", but version " + versions + " is offered" + more + "; build it against that";
  }

  /** The versions that a filter lets through, in the notation of a manifest. */
  static String range(String filter) {
    String low = "[0.0.0";
    String high = null;
    for (Matcher bound = BOUND.matcher(filter); bound.find(); ) {
      boolean negated = bound.group(1) != null;
      if (bound.group(2) == null) {
        return bound.group(3);
      } else if (bound.group(2).equals(">") != negated) {
        low = (negated ? "(" : "[") + bound.group(3);
      } else {
        high = bound.group(3) + (negated ? ")" : "]");
      }
    }
    return high == null ? low.substring(1) + " or later" : low + "," + high;
  }
}
