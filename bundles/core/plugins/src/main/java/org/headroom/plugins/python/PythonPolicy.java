package org.headroom.plugins.python;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.headroom.api.service.Context;
import org.headroom.api.service.Policy;
import org.osgi.framework.BundleContext;

/** The component of a bundle that was made from a Python file. */
public final class PythonPolicy implements Policy.Factory {
  /** The entry of the bundle that holds the file. */
  public static final String SOURCE = "policy.py";

  private String file = "";
  private String source = "";

  /** Loads the file once, so that one that cannot run is refused before a network gets it. */
  public void activate(BundleContext bundle, Map<String, Object> properties) throws IOException {
    file = String.valueOf(properties.get("headroom.file"));
    source = PythonProcess.text(bundle.getBundle().getEntry(SOURCE));
    List<Runnable> cleanups = new ArrayList<>();
    try {
      create(Context.of(Map.of()).withCleanups(cleanups::add));
    } finally {
      cleanups.forEach(Runnable::run);
    }
  }

  @Override
  public Policy create(Context context) {
    try {
      return new PythonProcess(context, file, source);
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
