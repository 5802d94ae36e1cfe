package org.headroom.registry.internal;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.registry.MissingAnnotation;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Looks for forgotten annotations in the running plugins, once for each. */
final class AnnotationCheck {
  private final BundleContext context;

  /** By bundle id and time of update, so that no old plugin is kept alive. */
  private Map<List<Long>, List<MissingAnnotation>> known = Map.of();

  AnnotationCheck(BundleContext context) {
    this.context = context;
  }

  synchronized Stream<MissingAnnotation> all() {
    Map<List<Long>, List<MissingAnnotation>> now = new HashMap<>();
    for (Bundle bundle : context.getBundles()) {
      if (bundle.getState() == Bundle.ACTIVE && isPlugin(bundle)) {
        List<Long> key = List.of(bundle.getBundleId(), bundle.getLastModified());
        List<MissingAnnotation> found = known.get(key);
        now.put(key, found == null ? read(bundle) : found);
      }
    }
    known = now;
    return now.values().stream().flatMap(List::stream);
  }

  private static boolean isPlugin(Bundle bundle) {
    return !String.valueOf(bundle.getSymbolicName()).startsWith("org.headroom.")
        && String.valueOf(bundle.getHeaders("").get(Constants.IMPORT_PACKAGE))
            .contains("org.headroom.api.service");
  }

  private static List<MissingAnnotation> read(Bundle bundle) {
    try {
      return MissingAnnotation.in(bundle);
    } catch (IllegalStateException | UncheckedIOException e) {
      // It was uninstalled just now.
      return List.of();
    }
  }
}
