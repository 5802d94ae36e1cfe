package org.headroom.sdk.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** What a bundle's manifest calls it. */
record BundleName(String symbolicName, Version version) {
  static BundleName of(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      Attributes headers = file.getManifest().getMainAttributes();
      return new BundleName(
          headers.getValue(Constants.BUNDLE_SYMBOLICNAME).split(";", 2)[0].strip(),
          Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION)));
    }
  }

  /** Its id in a feature, which also names its file. */
  String coordinates() {
    return "plugins:" + symbolicName.replaceAll("[^\\w.-]", "_") + ":" + version;
  }
}
