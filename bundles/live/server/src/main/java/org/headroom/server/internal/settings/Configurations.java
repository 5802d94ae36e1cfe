package org.headroom.server.internal.settings;

import java.io.IOException;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/** Config Admin by the names of files, in which FACTORY-NAME is one of a factory's instances. */
record Configurations(BundleContext context, ConfigurationAdmin admin) {
  /** Whether some component or managed service takes the configuration with this name. */
  boolean isRead(String name) {
    String pid = split(name)[0];
    ServiceComponentRuntime components =
        context.getService(context.getServiceReference(ServiceComponentRuntime.class));
    try {
      return components.getComponentDescriptionDTOs().stream()
              .anyMatch(component -> List.of(component.configurationPid).contains(pid))
          || context.getAllServiceReferences(null, "(service.pid=" + pid + ")") != null;
    } catch (InvalidSyntaxException e) {
      return false;
    }
  }

  Configuration find(String name) throws IOException {
    String[] parts = split(name);
    return parts.length == 1
        ? admin.getConfiguration(name, "?")
        : admin.getFactoryConfiguration(parts[0], parts[1], "?");
  }

  private static String[] split(String name) {
    return name.split(name.contains("~") ? "~" : "-", 2);
  }
}
